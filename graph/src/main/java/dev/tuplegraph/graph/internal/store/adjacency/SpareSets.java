package dev.tuplegraph.graph.internal.store.adjacency;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Sets that queries have finished with, which are already as large as those needed. Thread-safe.
 */
public final class SpareSets {
  private static final int MOST = 16;

  private final long budget;
  private final Deque<NodeSet> spare = new ArrayDeque<>();
  private long bytes;

  public SpareSets(long budget) {
    this.budget = budget;
  }

  /** An empty set. */
  public synchronized NodeSet borrow() {
    NodeSet set = spare.poll();
    bytes -= set == null ? 0 : set.heapBytes();
    return set == null ? new NodeSet() : set;
  }

  /** Takes back a set that its borrower will not touch again. */
  public void giveBack(NodeSet set) {
    set.clear();
    synchronized (this) {
      if (spare.size() < MOST && bytes + set.heapBytes() <= budget) {
        bytes += set.heapBytes();
        spare.push(set);
      }
    }
  }
}
