package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Tuples that are worked out as they are asked for. */
@FunctionalInterface
interface Flow {
  /** What a reader asks for that will read everything. */
  int ALL = Edges.BATCH;

  /** The input of a source. */
  Flow NONE = wanted -> null;

  /**
   * Some more tuples, perhaps none; null from the end on.
   *
   * @param wanted about how many the reader can use, from 1 to {@link #ALL}
   */
  @Nullable Batch next(int wanted);

  /** Counts the tuples of a flow that has not been read from. */
  default long count() {
    long count = 0;
    for (Batch batch = next(ALL); batch != null; batch = next(ALL)) {
      count += batch.size;
    }
    return count;
  }

  /**
   * Offers a flow that has not been read from to hand nodes to a taker, and to give only the tuples
   * that are left, in any order. Most flows do nothing.
   */
  default void divert(Sweep.Taker taker) {}

  /** By how many leading keys of an order the tuples are known to come sorted. */
  default int presorted(Ordering order) {
    return 0;
  }

  /** Reads to the end, and adds a variable's nodes to a set. */
  default NodeSet into(NodeSet set, Variable variable) {
    for (Batch batch = next(ALL); batch != null; batch = next(ALL)) {
      for (int node : batch.numbers(variable)) {
        set.add(node);
      }
    }
    return set;
  }

  /** The tuples one by one, each valid until the next is asked for. Batches start at this size. */
  default Iterator<Tuple> tuples(int wanted) {
    return Iterators.generate(new TupleCursor(this, wanted)::next);
  }

  /** This flow with each batch changed or cut down, but not reordered. */
  default Flow map(UnaryOperator<Batch> change) {
    Flow source = this;
    Pace pace = new Pace();
    return new Flow() {
      @Override
      public @Nullable Batch next(int wanted) {
        Batch batch = source.next(pace.next(wanted));
        return batch == null || batch.size == 0 ? batch : change.apply(batch);
      }

      @Override
      public int presorted(Ordering order) {
        return source.presorted(order);
      }
    };
  }

  /** Reads to the end, and holds all the tuples. */
  default List<Batch> drained() {
    List<Batch> all = new ArrayList<>();
    long bytes = 0;
    for (Batch batch = next(ALL); batch != null; batch = next(ALL)) {
      batch.run.view.check();
      all.add(batch);
      bytes += batch.weigh();
      HeapLimit.check(
          bytes,
          "The rows that a write holds",
          "write them in several statements, each with a LIMIT");
    }
    return all;
  }

  /** The flow that {@code open} gives when it is first read. */
  static Flow later(Supplier<Flow> open) {
    List<Flow> opened = new ArrayList<>(1);
    return wanted -> {
      if (opened.isEmpty()) {
        opened.add(open.get());
      }
      return opened.get(0).next(wanted);
    };
  }

  /** Gives out batches that are already known. */
  static Flow of(List<Batch> batches) {
    Iterator<Batch> unread = batches.iterator();
    return wanted -> unread.hasNext() ? unread.next() : null;
  }

  /** The tuples of each flow in turn. */
  static Flow concat(List<Flow> flows) {
    Deque<Flow> unread = new ArrayDeque<>(flows);
    return wanted -> {
      for (; !unread.isEmpty(); unread.remove()) {
        Batch batch = unread.element().next(wanted);
        if (batch != null) {
          return batch;
        }
      }
      return null;
    };
  }
}
