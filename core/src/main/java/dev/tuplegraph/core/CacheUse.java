package dev.tuplegraph.core;

/** How often a cache had what was asked of it since the store was opened. */
public record CacheUse(long hits, long misses) {
  /** From 0 to 1; 0 for a cache that was never asked. */
  public double hitRate() {
    return hits == 0 ? 0 : (double) hits / (hits + misses);
  }
}
