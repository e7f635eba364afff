package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.plan.Inputs;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Sorts. It holds no more tuples than later stages read, and sorts only the ties of an input that
 * comes partly in order.
 */
record SortOperator(Ordering order, ToLongFunction<Inputs> most, TupleCodec codec)
    implements Operator {
  @Override
  public Flow open(Run run, Flow input) {
    int presorted = input.presorted(order);
    return presorted == order.size() ? input : new Sorting(run, input, presorted);
  }

  @Override
  public String describe(Run run, Flow input) {
    int presorted = input.presorted(order);
    long keep = most.applyAsLong(run);
    List<SortKey> keys = order.keys();
    return presorted == keys.size()
        ? ""
        : (keep == Selection.UNLIMITED ? "sort" : "top " + keep)
            + " by "
            + Selection.list(keys.subList(presorted, keys.size()))
            + (presorted == 0
                ? ""
                : " among rows with equal " + Selection.list(keys.subList(0, presorted)));
  }

  private final class Sorting implements Flow {
    private final Run run;
    private final TupleCursor input;
    private final int presorted;
    private final Iterator<@Nullable Object[]> sorted = Iterators.generate(this::nextSorted);
    private Iterator<@Nullable Object[]> ties = Collections.emptyIterator();
    private long left;
    private boolean started;

    /** The first tuple of the next run of ties. */
    private @Nullable Batch ahead;

    Sorting(Run run, Flow input, int presorted) {
      this.run = run;
      this.presorted = presorted;
      this.left = most.applyAsLong(run);
      this.input =
          new TupleCursor(
              presorted == 0 ? Contenders.of(input, order, left) : input,
              presorted == 0 ? ALL : (int) Math.max(1, Math.min(left, Entries.BATCH)));
    }

    @Override
    public @Nullable Batch next(int wanted) {
      return codec.batch(run, sorted, wanted);
    }

    private @Nullable Object @Nullable [] nextSorted() {
      if (left > 0 && !ties.hasNext()) {
        ties = sortTies();
      }
      return left-- > 0 && ties.hasNext() ? ties.next() : null;
    }

    private Iterator<@Nullable Object[]> sortTies() {
      Batch tuple = started ? ahead : input.next();
      started = true;
      TupleSorter sorter = new TupleSorter(run, order, codec, left);
      @Nullable Object[] first = null;
      for (; tuple != null; tuple = input.next()) {
        @Nullable Object[] position = order.position(tuple);
        first = first == null ? position : first;
        if (order.compare(position, first, presorted) != 0) {
          break;
        }
        sorter.add(position, tuple);
      }
      ahead = tuple;
      return sorter.sorted();
    }
  }
}
