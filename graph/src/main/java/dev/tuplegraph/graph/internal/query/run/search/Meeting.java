package dev.tuplegraph.graph.internal.query.run.search;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A search for the fewest moves between two sets of nodes, from both ends. It is used once. */
public final class Meeting {
  private final GraphView view;
  private final Side forward;
  private final Side backward;
  private final int maxMoves;

  public Meeting(GraphView view, Side forward, Side backward, int maxMoves) {
    this.view = view;
    this.forward = forward;
    this.backward = backward;
    this.maxMoves = maxMoves;
  }

  /** Null if there is no path. */
  public @Nullable Integer distance() {
    return meet(false) < 0 ? null : moves();
  }

  public @Nullable Trail shortest() {
    int met = meet(false);
    return met < 0 ? null : forward.trailTo(met).thenBack(backward.trailTo(met));
  }

  /** Lists the paths lazily, and never enters a node from which none goes on. */
  public Iterator<Trail> allShortest() {
    if (meet(true) < 0) {
      return Collections.emptyIterator();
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

  private Iterator<Trail> walksThrough(List<int[]> levels) {
    Deque<Iterator<Trail>> byLength = new ArrayDeque<>();
    byLength.push(Arrays.stream(levels.get(0).clone()).mapToObj(Trail::at).iterator());
    levels.forEach(Arrays::sort);
    return Iterators.generate(
        () -> {
          while (!byLength.isEmpty()) {
            if (!byLength.element().hasNext()) {
              byLength.pop();
            } else if (byLength.size() == levels.size()) {
              return byLength.element().next();
            } else {
              byLength.push(onward(byLength.element().next(), levels.get(byLength.size())));
            }
          }
          return null;
        });
  }

  /** The walk continued to each node of a sorted level that it leads to. */
  private Iterator<Trail> onward(Trail walk, int[] level) {
    Move.Cursor cursor = forward.move().from(walk.node());
    return Iterators.flatten(
        () -> {
          Neighbours page = cursor.next();
          return page == null
              ? null
              : IntStream.range(0, page.size())
                  .filter(i -> Arrays.binarySearch(level, page.node(i)) >= 0)
                  .mapToObj(i -> cursor.extend(walk, i))
                  .toList();
        });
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
    int[] found = new int[nodes.length];
    int count = 0;
    for (int node : nodes) {
      if (set.contains(node)) {
        found[count++] = node;
      }
    }
    return Arrays.copyOf(found, count);
  }
}
