package dev.tuplegraph.graph.internal.query.run;

/**
 * Walks the nodes that some ascending lists share. The shortest list leads and the others gallop
 * after it, so the cost follows the shortest.
 */
final class Intersection {
  private final int[][] lists;
  private final int[] places;
  private int node;

  Intersection(int count) {
    lists = new int[count][];
    places = new int[count];
  }

  void start(int[][] sorted) {
    int shortest = 0;
    for (int i = 0; i < lists.length; i++) {
      lists[i] = sorted[i];
      places[i] = 0;
      shortest = sorted[i].length < sorted[shortest].length ? i : shortest;
    }
    lists[0] = sorted[shortest];
    lists[shortest] = sorted[0];
  }

  int node() {
    return node;
  }

  /**
   * Moves to the next entry of the leading list that all have; returns its matches, or 0 at the
   * end.
   */
  long next() {
    int[] leader = lists[0];
    while (places[0] < leader.length) {
      int sought = leader[places[0]++];
      long matches = 1;
      for (int i = 1; i < lists.length && matches > 0; i++) {
        int[] list = lists[i];
        int first = firstAtLeast(list, places[i], sought);
        if (first == list.length) {
          return 0;
        }
        places[i] = first;
        matches =
            list[first] != sought ? 0 : matches * (firstAtLeast(list, first, sought + 1) - first);
      }
      if (matches > 0) {
        node = sought;
        return matches;
      }
    }
    return 0;
  }

  static int firstAtLeast(int[] list, int from, int sought) {
    int low = from;
    int high = from;
    for (int step = 1; high < list.length && list[high] < sought; step *= 2) {
      low = high + 1;
      high = Math.min(high + step, list.length);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (list[middle] < sought) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** How often an ascending list has a node. */
  static int copies(int[] list, int node) {
    int first = firstAtLeast(list, 0, node);
    return firstAtLeast(list, first, node + 1) - first;
  }
}
