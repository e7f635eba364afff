package dev.tuplegraph.graph.internal.adjacency;

import dev.tuplegraph.core.CacheUse;
import dev.tuplegraph.core.CoreInternals.CacheUseImpl;
import java.util.concurrent.atomic.LongAdder;

/** Counts the lists that were found in a cache and those that were read. Thread-safe. */
final class Usage {
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();

  void count(int found, int read) {
    hits.add(found);
    if (read > 0) {
      misses.add(read);
    }
  }

  CacheUse report() {
    return new CacheUseImpl(hits.sum(), misses.sum());
  }
}
