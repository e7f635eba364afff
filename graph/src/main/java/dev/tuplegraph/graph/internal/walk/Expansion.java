package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.move.Trail;
import org.jspecify.annotations.Nullable;

/** Continues each walk in every way that a move allows. */
final class Expansion implements Walks {
  private final Stages stages;
  private final Fanout fanout;
  private final @Nullable NodeSet seen;
  private @Nullable Neighbours page = Neighbours.NONE;
  private int index;

  /** With {@code seen}, which needs trails, only the first walk to a node that is not in it. */
  Expansion(Stages stages, Fanout fanout, @Nullable NodeSet seen) {
    this.stages = stages;
    this.fanout = fanout;
    this.seen = seen;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    stages.view().check();
    Batch.Builder out = new Batch.Builder();
    while (page != null && out.size() < wanted) {
      Trail base = fanout.base();
      if (index == page.size()) {
        page = fanout.next(wanted);
        index = 0;
      } else if (base == null) {
        int count = Math.min(page.size() - index, wanted - out.size());
        out.addAll(page.nodes(), index, count);
        index += count;
      } else {
        offer(base, page.node(index), out);
        index++;
      }
    }
    return out.size() == 0 ? null : out.build();
  }

  private void offer(Trail base, int node, Batch.Builder out) {
    if (seen != null && seen.contains(node)) {
      return;
    }
    Trail trail = fanout.extend(base, index);
    if (!(stages.simple() && trail.revisitsAfter(base)) && (seen == null || seen.add(node))) {
      out.add(node, trail);
    }
  }

  @Override
  public long count() {
    if (stages.trails()) {
      return Walks.super.count();
    }
    long count = -index;
    for (; page != null; page = fanout.next(ALL)) {
      count += page.size();
    }
    index = 0;
    return count;
  }
}
