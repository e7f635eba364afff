package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The nodes that a move reaches and that a set does not yet hold, without their trails. */
final class Frontier implements Walks {
  private final Fanout fanout;
  private final NodeSet seen;
  private int given;

  Frontier(Fanout fanout, NodeSet seen) {
    this.fanout = fanout;
    this.seen = seen;
    this.given = seen.size();
  }

  @Override
  public @Nullable Batch next(int wanted) {
    gather((long) given + wanted, wanted);
    int from = given;
    given = Math.min(seen.size(), from + wanted);
    return given == from ? null : new Batch(Arrays.copyOfRange(seen.members(), from, given), null);
  }

  @Override
  public long count() {
    gather(Long.MAX_VALUE, ALL);
    int from = given;
    given = seen.size();
    return (long) given - from;
  }

  private void gather(long size, int wanted) {
    while (seen.size() < size) {
      Neighbours page = fanout.next(wanted);
      if (page == null) {
        return;
      }
      seen.addAll(page);
    }
  }
}
