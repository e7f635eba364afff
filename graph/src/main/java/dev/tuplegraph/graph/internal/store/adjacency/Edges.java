package dev.tuplegraph.graph.internal.store.adjacency;

import java.util.Arrays;

/** The neighbour lists of one hop, as one query sees them. Not thread-safe. */
@FunctionalInterface
public interface Edges {
  /** How many nodes a caller should give to one {@link #fetch} at most. */
  int BATCH = 1024;

  /**
   * The first page of the list of each of {@code nodes[from, to)}, with one call to the engine for
   * all that must be read from their keys. A node of a type that the hop does not start from has an
   * empty list.
   */
  Neighbours[] fetch(int[] nodes, int from, int to);

  /** The first node in the list of each, or -1, where no list has a second page. */
  default int[] firstOfEach(int[] nodes) {
    return Arrays.stream(fetch(nodes, 0, nodes.length))
        .mapToInt(list -> list.size() == 0 ? -1 : list.node(0))
        .toArray();
  }

  /** How many entries of one node's list are another, if that is quicker than the list; or -1. */
  default int countBetween(int node, int other) {
    return -1;
  }
}
