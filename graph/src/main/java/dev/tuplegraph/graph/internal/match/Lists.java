package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.pattern.Join;
import dev.tuplegraph.graph.internal.view.GraphView;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** The neighbour lists of one join, for all the rows of a chunk at once. */
final class Lists {
  /** How many node numbers of sorted lists with repeats are kept for reuse. */
  private static final int MAX_KEPT = 1 << 22;

  private static final int[] EMPTY = {};

  private final Join join;
  private final List<Edges> edges;
  private final IdentityHashMap<Neighbours, int[]> withRepeats = new IdentityHashMap<>();
  private long kept;

  Lists(GraphView view, Join join) {
    this.join = join;
    this.edges = join.hops().stream().map(hop -> hop.edges(view)).toList();
  }

  Join join() {
    return join;
  }

  /** For each row, the first page of its list. */
  Neighbours[] pages(Chunk chunk) {
    Chunk.Nodes from = chunk.nodes(join.from().slot());
    Neighbours[] lists =
        join.once()
            ? Arrays.stream(sorted(from.distinct())).map(Lists::asList).toArray(Neighbours[]::new)
            : edges.get(0).fetch(from.distinct(), 0, from.distinct().length);
    return byRow(lists, from.places(), Neighbours.NONE);
  }

  /** For each row, its whole list in ascending order, with a node once for each match it makes. */
  int[][] sorted(Chunk chunk) {
    Chunk.Nodes from = chunk.nodes(join.from().slot());
    return byRow(sorted(from.distinct()), from.places(), EMPTY);
  }

  private int[][] sorted(int[] nodes) {
    int[][] sorted = new int[nodes.length][];
    for (Edges hop : edges) {
      Neighbours[] lists = hop.fetch(nodes, 0, nodes.length);
      for (int i = 0; i < lists.length; i++) {
        int[] list = sorted(lists[i].whole());
        sorted[i] =
            sorted[i] == null
                ? list
                : IntStream.concat(Arrays.stream(sorted[i]), Arrays.stream(list))
                    .sorted()
                    .distinct()
                    .toArray();
      }
    }
    return sorted;
  }

  private int[] sorted(Neighbours list) {
    int[] distinct = list.sorted();
    if (join.once() || distinct.length == list.size()) {
      return distinct;
    }
    int[] all = withRepeats.get(list);
    if (all == null) {
      if (kept > MAX_KEPT) {
        withRepeats.clear();
        kept = 0;
      }
      all = list.nodes().clone();
      Arrays.sort(all);
      withRepeats.put(list, all);
      kept += all.length + 32;
    }
    return all;
  }

  private static Neighbours asList(int[] nodes) {
    ListBuilder list = new ListBuilder(nodes.length);
    for (int node : nodes) {
      list.add(node, 0);
    }
    return list.build();
  }

  private static <T> T[] byRow(T[] lists, int[] places, T none) {
    T[] rows = Arrays.copyOf(lists, places.length);
    for (int row = 0; row < rows.length; row++) {
      rows[row] = places[row] < 0 ? none : lists[places[row]];
    }
    return rows;
  }
}
