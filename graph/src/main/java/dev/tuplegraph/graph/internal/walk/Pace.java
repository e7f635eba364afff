package dev.tuplegraph.graph.internal.walk;

/** Batch sizes that start small, for a caller who may stop early, and grow while it does not. */
public final class Pace {
  private int size = 16;

  public int next(int wanted) {
    int now = Math.max(size, wanted);
    size = Math.min(4 * size, Walks.ALL);
    return now;
  }
}
