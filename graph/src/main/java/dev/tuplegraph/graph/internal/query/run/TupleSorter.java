package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Window;
import dev.tuplegraph.graph.internal.store.sort.ExternalSort;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of tuples that needs only the first few, and goes to disk if even those are too
 * many.
 */
final class TupleSorter {
  /** A few more tuples than are needed are quicker to sort than to keep in a heap. */
  private static final int SLACK = 8;

  private record Held(
      @Nullable Object[] position, long arrival, @Nullable Object[] cells, long bytes) {}

  private final Run run;
  private final Ordering order;
  private final WorkingMemory.Share memory;
  private final TupleCodec codec;
  private final long keep;
  private final Comparator<Held> byPosition;
  private Collection<Held> held = new ArrayList<>();
  private @Nullable ExternalSort spilled;
  private long arrivals;
  private long bytes;

  /** {@code keep} is at least 1. */
  TupleSorter(Run run, Ordering order, TupleCodec codec, long keep) {
    this.run = run;
    this.order = order;
    this.memory = run.share(order);
    this.codec = codec;
    this.keep = Window.sum(keep, SLACK);
    this.byPosition =
        (a, b) -> {
          int byKeys = order.compare(a.position, b.position);
          return byKeys != 0 ? byKeys : Long.compare(a.arrival, b.arrival);
        };
  }

  /** Takes the tuple that a batch is at. */
  void add(@Nullable Object[] position, Batch tuple) {
    if (spilled != null) {
      spilled.add(order.sortable(position), codec.write(codec.cells(tuple)), 0, 0);
      return;
    } else if (held.size() == keep && !dropWorseThan(position)) {
      return;
    }
    @Nullable Object[] cells = codec.cells(tuple);
    Held next =
        new Held(
            position,
            arrivals++,
            cells,
            48 + TupleCodec.weighAll(position) + TupleCodec.weighAll(cells));
    held.add(next);
    bytes += next.bytes;
    if (!memory.allows(bytes)) {
      ExternalSort disk = run.newSpill(memory);
      inOrder()
          .forEach(each -> disk.add(order.sortable(each.position), codec.write(each.cells), 0, 0));
      held = List.of();
      spilled = disk;
    }
  }

  /** Makes room for a tuple at this position, unless all that are held come before it. */
  private boolean dropWorseThan(@Nullable Object[] position) {
    if (!(held instanceof PriorityQueue)) {
      PriorityQueue<Held> heap = new PriorityQueue<>(held.size(), byPosition.reversed());
      heap.addAll(held);
      held = heap;
    }
    PriorityQueue<Held> worstFirst = (PriorityQueue<Held>) held;
    boolean better = order.compare(position, worstFirst.element().position) < 0;
    if (better) {
      bytes -= worstFirst.remove().bytes;
    }
    return better;
  }

  private List<Held> inOrder() {
    List<Held> all = new ArrayList<>(held);
    all.sort(byPosition);
    return all;
  }

  /** The cells of the tuples in order. There may be more than were to be kept. */
  Iterator<@Nullable Object[]> sorted() {
    return spilled == null
        ? Iterators.map(inOrder().iterator(), Held::cells)
        : Iterators.map(
            Spills.drain(run, spilled), entry -> codec.read(run.rows().types(), entry.value()));
  }
}
