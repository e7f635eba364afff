package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Loops;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.NodeIndex;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The whole neighbour lists of one join in ascending order, with a node once for each match it
 * makes.
 */
final class SortedLists {
  private static final int[] EMPTY = {};

  /** More tuples than this are likely to share lists, which are then worth sorting. */
  private static final int FEW = 16;

  private final Join join;
  private final List<BoundStep.Single> hops;
  private final List<Edges> edges = new ArrayList<>(2);

  SortedLists(Run run, Join join) {
    this.join = join;
    this.hops = join.step().hops();
    hops.forEach(hop -> edges.add(Moves.edges(run, hop)));
  }

  /**
   * For each tuple, the list of the node that the join starts from; given a set, only the nodes in
   * that.
   */
  int[][] of(Batch batch, @Nullable NodeSet among) {
    int[] from = batch.numbers(join.from());
    NodeIndex distinct = new NodeIndex();
    int[] places = new int[from.length];
    for (int i = 0; i < from.length; i++) {
      places[i] =
          i > 0 && from[i] == from[i - 1]
              ? places[i - 1]
              : from[i] == NodeColumn.NONE ? -1 : distinct.add(from[i]);
    }
    int[][] lists = of(distinct.nodes(), 0, distinct.size(), among);
    int[][] byRow = new int[from.length][];
    Arrays.setAll(byRow, row -> places[row] < 0 ? EMPTY : lists[places[row]]);
    return byRow;
  }

  /**
   * For each of a few tuples, the entries of its list that are the node which the join leads to;
   * null if the lists have to be read for that.
   */
  int @Nullable [][] between(Batch batch) {
    int[][] found =
        batch.size > FEW || edges.size() > 1 || hops.get(0).links().loops() != Loops.AS_LISTED
            ? null
            : new int[batch.size][];
    for (int row = 0; found != null && row < batch.size; row++) {
      int from = batch.numbers(join.from())[row];
      int to = batch.numbers(join.to())[row];
      int count =
          from == NodeColumn.NONE || to == NodeColumn.NONE
              ? 0
              : edges.get(0).countBetween(from, to);
      if (count < 0) {
        return null;
      }
      found[row] = new int[join.once() ? Math.min(count, 1) : count];
      Arrays.fill(found[row], to);
    }
    return found;
  }

  /** Whether all tuples of a batch have the same list. */
  boolean isOneFor(Batch batch) {
    int[] from = batch.numbers(join.from());
    for (int node : from) {
      if (node != from[0]) {
        return false;
      }
    }
    return from.length > 0;
  }

  /** The same lists in the form that a move reads. */
  Edges asEdges() {
    return (nodes, from, to) ->
        Arrays.stream(of(nodes, from, to, null))
            .map(SortedLists::asList)
            .toArray(Neighbours[]::new);
  }

  private int[][] of(int[] nodes, int from, int to, @Nullable NodeSet among) {
    int[][] sorted = new int[to - from][];
    for (int hop = 0; hop < edges.size(); hop++) {
      Neighbours[] lists = edges.get(hop).fetch(nodes, from, to);
      Loops loops = hops.get(hop).links().loops();
      for (int i = 0; i < lists.length; i++) {
        int[] list = among == null ? lists[i].sorted() : lists[i].sortedAmong(among);
        list = loops == Loops.AS_LISTED ? list : withLoops(list, nodes[from + i], loops);
        sorted[i] =
            sorted[i] == null && !join.once()
                ? list
                : merge(sorted[i] == null ? EMPTY : sorted[i], list);
      }
    }
    return sorted;
  }

  private static int[] withLoops(int[] list, int node, Loops loops) {
    int surplus = Intersection.copies(list, node) / (loops == Loops.ONCE ? 2 : 1);
    if (surplus == 0) {
      return list;
    }
    int[] fewer = Arrays.copyOf(list, list.length - surplus);
    int first = Intersection.firstAtLeast(list, 0, node);
    System.arraycopy(list, first + surplus, fewer, first, fewer.length - first);
    return fewer;
  }

  private int[] merge(int[] a, int[] b) {
    int[] both = new int[a.length + b.length];
    int size = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int least = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
      if (!join.once() || size == 0 || both[size - 1] != least) {
        both[size++] = least;
      }
    }
    return size == both.length ? both : Arrays.copyOf(both, size);
  }

  private static Neighbours asList(int[] nodes) {
    ListBuilder list = new ListBuilder(nodes.length);
    for (int node : nodes) {
      list.add(node, 0);
    }
    return list.build();
  }
}
