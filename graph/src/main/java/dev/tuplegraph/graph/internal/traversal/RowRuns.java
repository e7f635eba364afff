package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.graph.GraphInternals.RowResultsImpl;
import dev.tuplegraph.graph.Results;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Guard;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.select.Iterators;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The rows of a graph query, which calls {@code source} for each run. */
public record RowRuns(GraphRunner runner, Guard guard, Function<GraphView, Iterator<Row>> source)
    implements RowResultsImpl {
  @Override
  public List<Row> toList() {
    return runner.results(guard, source).toList();
  }

  @Override
  public Optional<Row> first() {
    return runner.results(guard, source).first();
  }

  @Override
  public Stream<Row> stream() {
    return runner.results(guard, source).stream();
  }

  @Override
  public <T extends Record> Results<T> as(Class<T> recordClass) {
    Require.given(recordClass, "A record class");
    return runner.results(
        guard, view -> Iterators.map(source.apply(view), row -> row.as(recordClass)));
  }
}
