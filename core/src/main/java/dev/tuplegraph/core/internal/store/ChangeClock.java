package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.engine.CommitFeed;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Says whether something cached at one snapshot is the same at another. Each item hashes to a slot
 * that holds the version of the last commit to touch any of its items. A cache calls {@link #touch}
 * from {@link CommitFeed.Listener#beforeVisible}, so a slot already covers every commit that either
 * snapshot can see. Nothing is ever removed, so filling cannot race with invalidating; items that
 * share a slot only cost each other a miss. Thread-safe.
 */
public final class ChangeClock {
  private static final int MAX_SLOTS = 1 << 22;

  private final AtomicLongArray slots;
  private final int mask;
  private volatile long lastTouchOfAll;

  /** Takes at most about {@code bytes} of heap. */
  public ChangeClock(long bytes) {
    int count = Integer.highestOneBit((int) Math.max(1, Math.min(bytes / Long.BYTES, MAX_SLOTS)));
    slots = new AtomicLongArray(count);
    mask = count - 1;
  }

  public void touch(int hash, long version) {
    slots.setRelease(hash & mask, version);
  }

  /** For a commit that names only ranges. */
  void touchAll(long version) {
    lastTouchOfAll = version;
  }

  /** Whether no commit after the earlier of two snapshots has touched the item. */
  public boolean unchanged(int hash, long cachedAt, long readAt) {
    long earlier = Math.min(cachedAt, readAt);
    return slots.get(hash & mask) <= earlier && lastTouchOfAll <= earlier;
  }
}
