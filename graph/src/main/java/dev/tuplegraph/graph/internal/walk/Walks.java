package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A lazy sequence of walks. Neither its order nor its batches depend on what is cached. */
@FunctionalInterface
public interface Walks {
  /** What a caller asks for that will read everything. */
  int ALL = Edges.BATCH;

  /**
   * Some more walks, at least one, or null from the end on.
   *
   * @param wanted about how many the caller can use, up to {@link #ALL}
   */
  @Nullable Batch next(int wanted);

  /** Reads to the end. */
  default long count() {
    long count = 0;
    for (Batch batch = next(ALL); batch != null; batch = next(ALL)) {
      count += batch.size();
    }
    return count;
  }

  /** Reads to the end and adds the nodes that the walks end at. */
  default NodeSet into(NodeSet set) {
    for (Batch batch = next(ALL); batch != null; batch = next(ALL)) {
      for (int node : batch.nodes()) {
        set.add(node);
      }
    }
    return set;
  }

  /** Keeps the walks that end at a node which passes the test that is made for their batch. */
  default Walks filter(Function<int[], IntPredicate> test) {
    Pace pace = new Pace();
    return wanted -> {
      for (Batch batch = next(pace.next(wanted)); batch != null; batch = next(pace.next(wanted))) {
        Batch kept = batch.keeping(test.apply(batch.nodes()));
        if (kept.size() > 0) {
          return kept;
        }
      }
      return null;
    };
  }

  default Walks limit(long most) {
    long[] left = {most};
    return wanted -> {
      Batch batch = left[0] == 0 ? null : next((int) Math.min(wanted, left[0]));
      if (batch == null) {
        return null;
      }
      Batch kept = batch.size() <= left[0] ? batch : batch.first((int) left[0]);
      left[0] -= kept.size();
      return kept;
    };
  }

  default Walks concat(Walks other) {
    return wanted -> {
      Batch batch = next(wanted);
      return batch != null ? batch : other.next(wanted);
    };
  }

  default Walks withoutTrails() {
    return wanted -> {
      Batch batch = next(wanted);
      return batch == null ? null : new Batch(batch.nodes(), null);
    };
  }

  /** Gives out batches that are already known. */
  static Walks of(List<Batch> batches) {
    Iterator<Batch> unread = batches.iterator();
    return wanted -> unread.hasNext() ? unread.next() : null;
  }
}
