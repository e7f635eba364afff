package dev.tuplegraph.graph.internal.search;

import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.move.Moves;
import dev.tuplegraph.graph.internal.move.StepTree;
import dev.tuplegraph.graph.internal.move.Trail;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.walk.Batch;
import dev.tuplegraph.graph.internal.walk.DepthFirst;
import dev.tuplegraph.graph.internal.walk.Stages;
import dev.tuplegraph.graph.internal.walk.Walks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A search for the fewest moves between two sets of nodes, from both ends. It is used once. */
public final class Meeting {
  private final GraphView view;
  private final Side forward;
  private final Side backward;
  private final int maxMoves;

  /** Takes over both sets. */
  public Meeting(GraphView view, StepTree step, NodeSet sources, NodeSet targets, int maxMoves) {
    this.view = view;
    this.forward = new Side(Moves.forwards(view, step), sources);
    this.backward = new Side(Moves.backwards(view, step), targets);
    this.maxMoves = maxMoves;
  }

  public OptionalInt distance() {
    return meet(false) < 0 ? OptionalInt.empty() : OptionalInt.of(moves());
  }

  public @Nullable Trail shortest() {
    int met = meet(false);
    return met < 0 ? null : forward.trailTo(met).thenBack(backward.trailTo(met));
  }

  /** Lists the paths lazily, and never enters a node from which none goes on. */
  public Walks allShortest() {
    if (meet(true) < 0) {
      return Walks.of(List.of());
    }
    List<int[]> onPath = new ArrayList<>();
    onPath.add(among(forward.level(forward.depth()), backward.seen()));
    NodeSet before = view.newSet();
    for (int depth = forward.depth() - 1; depth >= 0; depth--) {
      int[] later = onPath.get(onPath.size() - 1);
      Move.Cursor cursor = backward.move().from(later, 0, later.length);
      before.clear();
      for (Neighbours page = cursor.next(); page != null; page = cursor.next()) {
        before.addAll(page);
      }
      onPath.add(among(forward.level(depth), before));
    }
    Collections.reverse(onPath);
    for (int depth = backward.depth() - 1; depth >= 0; depth--) {
      onPath.add(backward.level(depth));
    }
    return walksThrough(onPath);
  }

  private Walks walksThrough(List<int[]> levels) {
    Batch starts = Batch.startingAt(levels.get(0).clone(), true);
    levels.forEach(Arrays::sort);
    Stages stages = new Stages(view, true, false);
    return new DepthFirst(
        Walks.of(List.of(starts)),
        (length, shorter) ->
            stages
                .expand(shorter, forward.move())
                .filter(nodes -> node -> Arrays.binarySearch(levels.get(length), node) >= 0),
        moves(),
        moves());
  }

  /**
   * Returns a node that is in the last level of both sides, or -1. While whole levels have not met,
   * every path is longer than their depths together, so the first meeting is on a shortest one.
   */
  private int meet(boolean wholeLevel) {
    int[] both = among(forward.level(0), backward.seen());
    int met = both.length == 0 ? -1 : both[0];
    while (met < 0
        && moves() < maxMoves
        && forward.frontierSize() > 0
        && backward.frontierSize() > 0) {
      met =
          forward.frontierSize() <= backward.frontierSize()
              ? forward.advance(backward.seen(), wholeLevel)
              : backward.advance(forward.seen(), wholeLevel);
    }
    return met;
  }

  private int moves() {
    return forward.depth() + backward.depth();
  }

  private static int[] among(int[] nodes, NodeSet set) {
    return Arrays.stream(nodes).filter(set::contains).toArray();
  }
}
