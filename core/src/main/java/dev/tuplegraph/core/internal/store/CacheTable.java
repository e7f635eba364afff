package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.key.Bytes;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a {@link SnapshotCache}, within a budget. A commit removes what it changes before
 * it is visible, and nothing read before a change gets in after it, so an entry that is found holds
 * for every snapshot from its own on. Finding takes no lock. Thread-safe.
 *
 * <p>A lookup costs what its misses in the processor's cache cost. So an entry sits in a flat
 * array, a few slots from its hash, and use is marked in the entry instead of by reordering a list.
 */
final class CacheTable {
  /** An entry and the header of its key. */
  private static final int ENTRY_BYTES = 64;

  private static final int BUDGET_PER_SLOT = 128;
  private static final int MAX_SLOTS = 1 << 28;
  private static final int STEPS = 64;

  /** How many slots from its hash an entry can be. */
  private static final int REACH = 16;

  /** What was read at one key, in one form, at one version. */
  static final class Entry {
    final @Nullable Object value;
    private final byte[] key;
    private final int hash;
    private final Object form;
    private final long version;
    private final int weight;

    /** Spares it from one round of eviction. Races on it are harmless. */
    private boolean used;

    Entry(byte[] key, int hash, Object form, @Nullable Object value, long version, int valueBytes) {
      this.key = key;
      this.hash = hash;
      this.form = form;
      this.value = value;
      this.version = version;
      this.weight = ENTRY_BYTES + key.length + valueBytes;
    }

    @SuppressWarnings("ReferenceEquality") // A form is an identity.
    private boolean isFor(byte[] wantedKey, Object wantedForm) {
      return form == wantedForm && Arrays.equals(key, wantedKey);
    }
  }

  private final AtomicReferenceArray<@Nullable Entry> slots;

  /** A byte of each slot's hash, never zero, so that most entries need not be looked at. */
  private final byte[] tags;

  private final ChangeClock clock;
  private final int mask;
  private final long capacity;
  private final long fixedBytes;
  private long weight;
  private int hand;

  /** The weight as others know it, which is within a small step of the truth. */
  private volatile long announced;

  private volatile Runnable onGrowth = () -> {};

  /** Entries older than this may have missed a change that named only a range. */
  private volatile long oldestValid;

  CacheTable(long bytes) {
    int count = Integer.highestOneBit((int) Math.min(bytes / BUDGET_PER_SLOT + REACH, MAX_SLOTS));
    slots = new AtomicReferenceArray<>(count);
    tags = new byte[count];
    mask = count - 1;
    long clockBytes = bytes / 128;
    clock = new ChangeClock(clockBytes);
    fixedBytes = clockBytes + 5L * count;
    capacity = bytes - fixedBytes;
  }

  long heapBytes() {
    return fixedBytes + announced;
  }

  void onGrowth(Runnable listener) {
    onGrowth = listener;
  }

  /** Moves the hand on by the slots for so many bytes. */
  synchronized void age(int bytes) {
    for (int left = Math.min(bytes / BUDGET_PER_SLOT, mask); left > 0 && announced > 0; left--) {
      hand = (hand + 1) & mask;
      evictIfUnused(hand);
    }
    announce();
  }

  /** Returns whether it has grown by a step. */
  private boolean announce() {
    long grown = weight - announced;
    if (Math.abs(grown) > capacity / STEPS) {
      announced = weight;
    }
    return grown > capacity / STEPS;
  }

  /** Returns the entry for {@code key} if it has this form and holds at {@code version}. */
  @Nullable Entry find(byte[] key, int hash, Object form, long version) {
    byte tag = tag(hash);
    for (int i = 0; i < REACH; i++) {
      int slot = (hash + i) & mask;
      Entry entry = tags[slot] == tag ? slots.get(slot) : null;
      if (entry != null && entry.hash == hash && entry.isFor(key, form)) {
        return use(entry, version);
      }
    }
    return null;
  }

  /**
   * As {@link #find} for each key. Each short loop takes one step for all keys, which lets the
   * processor wait for many of its own cache's misses at once.
   */
  @Nullable Entry[] findMany(List<byte[]> keys, Object form, long version) {
    int[] hashes = new int[keys.size()];
    @Nullable Entry[] found = new Entry[hashes.length];
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = Bytes.hash(keys.get(i), keys.get(i).length);
    }
    for (int i = 0; i < hashes.length; i++) {
      found[i] = slots.get(hashes[i] & mask);
    }
    for (int i = 0; i < hashes.length; i++) {
      Entry home = found[i];
      if (home != null && (home.hash != hashes[i] || home.key.length != keys.get(i).length)) {
        found[i] = null;
      }
    }
    for (int i = 0; i < hashes.length; i++) {
      Entry home = found[i];
      found[i] =
          home != null && home.isFor(keys.get(i), form)
              ? use(home, version)
              : find(keys.get(i), hashes[i], form, version);
    }
    return found;
  }

  private @Nullable Entry use(Entry entry, long version) {
    if (!entry.used) {
      entry.used = true;
    }
    boolean holds =
        version >= entry.version
            ? entry.version >= oldestValid
            : clock.unchanged(entry.hash, entry.version, version);
    return holds ? entry : null;
  }

  /** Keeps the entry, unless its key may have changed since it was read, or it is too large. */
  void offer(Entry entry) {
    if (keep(entry)) {
      onGrowth.run();
    }
  }

  private synchronized boolean keep(Entry entry) {
    if (entry.weight > capacity / 8 || !clock.unchanged(entry.hash, entry.version, entry.version)) {
      return false;
    }
    removeAll(entry.hash);
    while (weight + entry.weight > capacity) {
      hand = (hand + 1) & mask;
      evictIfUnused(hand);
    }
    int slot = freeSlotNear(entry.hash);
    weight += entry.weight;
    tags[slot] = tag(entry.hash);
    slots.setRelease(slot, entry);
    return announce();
  }

  /** Takes note that the commit {@code version} changes the key with this hash. */
  synchronized void touch(int hash, long version) {
    clock.touch(hash, version);
    removeAll(hash);
  }

  /** Takes note that the commit {@code version} may change any key. */
  void touchAll(long version) {
    clock.touchAll(version);
    oldestValid = version;
  }

  private int freeSlotNear(int hash) {
    for (int i = 0; i < REACH; i++) {
      if (tags[(hash + i) & mask] == 0) {
        return (hash + i) & mask;
      }
    }
    int i = 0;
    while (!evictIfUnused((hash + i) & mask)) {
      i = (i + 1) % REACH;
    }
    return (hash + i) & mask;
  }

  private boolean evictIfUnused(int slot) {
    Entry entry = tags[slot] == 0 ? null : slots.getPlain(slot);
    if (entry == null) {
      return false;
    } else if (entry.used) {
      entry.used = false;
      return false;
    }
    remove(slot, entry);
    return true;
  }

  private void removeAll(int hash) {
    byte tag = tag(hash);
    for (int i = 0; i < REACH; i++) {
      int slot = (hash + i) & mask;
      Entry entry = tags[slot] == tag ? slots.getPlain(slot) : null;
      if (entry != null && entry.hash == hash) {
        remove(slot, entry);
      }
    }
  }

  private void remove(int slot, Entry entry) {
    slots.set(slot, null);
    tags[slot] = 0;
    weight -= entry.weight;
  }

  private static byte tag(int hash) {
    return (byte) ((hash * 0x9e3779b9) >>> 24 | 1);
  }
}
