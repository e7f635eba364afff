package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.pattern.Join;
import dev.tuplegraph.graph.internal.view.GraphView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The neighbour lists of one join, for all the rows of a chunk at once. */
final class Lists {
  private static final int[] EMPTY = {};

  private final Join join;
  private final List<Edges> edges = new ArrayList<>(2);

  Lists(GraphView view, Join join) {
    this.join = join;
    join.hops().forEach(hop -> edges.add(hop.edges(view)));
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
        int[] list = lists[i].whole().sorted();
        sorted[i] = join.once() ? union(sorted[i] == null ? EMPTY : sorted[i], list) : list;
      }
    }
    return sorted;
  }

  /** The nodes of two ascending lists, each once. */
  private static int[] union(int[] a, int[] b) {
    int[] both = new int[a.length + b.length];
    int size = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int least = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
      if (size == 0 || both[size - 1] != least) {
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

  private static <T> T[] byRow(T[] lists, int[] places, T none) {
    T[] rows = Arrays.copyOf(lists, places.length);
    for (int row = 0; row < rows.length; row++) {
      rows[row] = places[row] < 0 ? none : lists[places[row]];
    }
    return rows;
  }
}
