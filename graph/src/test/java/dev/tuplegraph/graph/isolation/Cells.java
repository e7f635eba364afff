package dev.tuplegraph.graph.isolation;

import dev.tuplegraph.graph.Graph;

/**
 * A way to hold numbered cells, in groups that a range read covers. A cell is absent, which reads
 * as 0, until its first write, so a range read can have phantoms.
 */
interface Cells {
  int GROUP = 4;

  default long get(Graph tx, long cell) {
    return scan(tx, cell / GROUP)[(int) (cell % GROUP)];
  }

  long[] scan(Graph tx, long group);

  void put(Graph tx, long cell, long old, long value);

  /** Enters a cell among the values of its group. */
  static void found(long[] values, long cell, long value) {
    if (values[(int) (cell % GROUP)] != 0) {
      throw new IllegalStateException("One read found two values of cell " + cell);
    }
    values[(int) (cell % GROUP)] = value;
  }
}
