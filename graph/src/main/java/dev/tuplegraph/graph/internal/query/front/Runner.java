package dev.tuplegraph.graph.internal.query.front;

import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.store.CallScope;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.query.QueryEngine;
import dev.tuplegraph.graph.internal.query.bind.Part;
import dev.tuplegraph.graph.internal.query.plan.Goal;
import dev.tuplegraph.graph.internal.query.run.Guard;
import dev.tuplegraph.graph.internal.query.run.HeapLimit;
import dev.tuplegraph.graph.internal.query.run.Run;
import dev.tuplegraph.graph.internal.store.page.UnreadablePage;
import dev.tuplegraph.graph.internal.store.write.RowStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Runs queries on a store or in one of its transactions. */
public record Runner(QueryEngine engine, RowStore rows, CallScope scope) {
  /** The runner for another scope of the same store. */
  public Runner in(CallScope other) {
    return new Runner(engine, rows, other);
  }

  /** Runs work that keeps nothing of its run. */
  <T extends @Nullable Object> T read(
      List<Part> parts, Goal goal, Guard guard, Function<Run, T> work) {
    return scope.read(
        txn ->
            attempt(
                txn,
                () -> {
                  try (Run run = engine.start(rows, txn, parts, goal, guard)) {
                    return work.apply(run);
                  }
                }));
  }

  /** Does work that starts runs, and does it again from the keys if the image fails. */
  public <T extends @Nullable Object> T attempt(Txn txn, Supplier<T> work) {
    try {
      try {
        return work.get();
      } catch (UnreadablePage e) {
        engine.images().discard(txn, e);
        return work.get();
      }
    } catch (OutOfMemoryError e) {
      throw HeapLimit.exceeded(e);
    }
  }

  <T> Stream<T> stream(
      List<Part> parts, Goal goal, Guard guard, Function<Run, Iterator<T>> results) {
    return stream(txn -> engine.start(rows, txn, parts, goal, guard), results);
  }

  /**
   * Streams lazy results, and ends the run and its snapshot at their end, on a failure or on close.
   */
  public <T> Stream<T> stream(Function<Txn, Run> start, Function<Run, Iterator<T>> results) {
    CallScope.Lease lease = scope.lease();
    Deque<Runnable> closers = new ArrayDeque<>(List.of(lease::close));
    Runnable close =
        () -> {
          while (!closers.isEmpty()) {
            closers.pop().run();
          }
        };
    Supplier<Iterator<T>> open =
        () -> {
          Run run = start.apply(lease.txn());
          closers.push(run::close);
          return results.apply(run);
        };
    Supplier<@Nullable Iterator<T>> restartable =
        () -> new Restartable<>(open, cause -> engine.images().discard(lease.txn(), cause));
    Iterator<T> source = Objects.requireNonNull(orClose(close, restartable));
    Supplier<@Nullable T> next =
        () -> {
          if (closers.isEmpty()) {
            throw new ClosedException("The stream of the query was closed");
          }
          return source.hasNext() ? source.next() : null;
        };
    Iterator<T> guarded = Iterators.generate(() -> orClose(close, next));
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(guarded, Spliterator.ORDERED | Spliterator.NONNULL),
            false)
        .onClose(close);
  }

  private static <T> @Nullable T orClose(Runnable close, Supplier<@Nullable T> step) {
    T value = null;
    try {
      value = step.get();
      return value;
    } catch (OutOfMemoryError e) {
      throw HeapLimit.exceeded(e);
    } finally {
      if (value == null) {
        close.run();
      }
    }
  }
}
