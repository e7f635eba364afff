package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.GraphInternals.ResultsImpl;
import dev.tuplegraph.graph.Results;
import dev.tuplegraph.graph.internal.adjacency.AdjacencyCache;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Guard;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.LeasedStream;
import dev.tuplegraph.schema.internal.write.RowStore;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs graph queries on a store or in one of its transactions. */
public record GraphRunner(Scope scope, RowStore rows, AdjacencyCache cache) {
  /** Runs work that keeps nothing of its view. */
  public <T extends @Nullable Object> T read(Guard guard, Function<GraphView, T> work) {
    return scope.read(
        txn -> {
          try (GraphView view = view(txn, guard)) {
            return work.apply(view);
          }
        });
  }

  /** Results that call {@code source} for each run. */
  <T> Results<T> results(Guard guard, Function<GraphView, Iterator<T>> source) {
    return new ResultsImpl<>() {
      @Override
      public List<T> toList() {
        return read(
            guard,
            view ->
                Collections.unmodifiableList(Iterators.take(source.apply(view), Long.MAX_VALUE)));
      }

      @Override
      public Optional<T> first() {
        return read(guard, view -> Iterators.take(source.apply(view), 1).stream().findFirst());
      }

      /** Its view is never closed: the sets it borrowed are left to the garbage collector. */
      @Override
      public Stream<T> stream() {
        return LeasedStream.of(scope, txn -> source.apply(view(txn, guard)));
      }
    };
  }

  private GraphView view(Txn txn, Guard guard) {
    return new GraphView(rows.reader(txn), cache, guard);
  }
}
