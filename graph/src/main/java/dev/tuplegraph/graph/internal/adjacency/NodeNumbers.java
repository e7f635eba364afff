package dev.tuplegraph.graph.internal.adjacency;

import dev.tuplegraph.core.LimitExceededException;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Gives node keys dense numbers from zero, for good. The numbers depend on the order of earlier
 * reads, so no result may depend on them. Thread-safe; finding a known key takes no lock.
 */
public final class NodeNumbers {
  private static final int FIRST_CAPACITY = 256;
  private static final int MAX_NODES = 1 << 29;
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  private final long seed = ThreadLocalRandom.current().nextLong();

  // Key n is bytes[starts[n], starts[n + 1]). Both are written before the slot that names n.
  private volatile byte[] bytes = new byte[16 * FIRST_CAPACITY];
  private volatile int[] starts = new int[FIRST_CAPACITY];

  /** Open addressing. A slot holds a hash above a number plus one, or zero. */
  private volatile AtomicLongArray slots = new AtomicLongArray(2 * FIRST_CAPACITY);

  private int size;

  public int number(byte[] key) {
    return number(key, 0, key.length);
  }

  /** The number of the key {@code source[from, to)}. */
  public int number(byte[] source, int from, int to) {
    long mixed = seed;
    for (int i = from; i < to; i++) {
      mixed = Long.rotateLeft(mixed ^ source[i], 23) * SPREAD;
    }
    int hash = (int) (mixed >>> 32);
    int found = find(hash, source, from, to);
    return found >= 0 ? found : add(hash, source, from, to);
  }

  public byte[] key(int node) {
    int[] at = starts;
    return Arrays.copyOfRange(bytes, at[node], at[node + 1]);
  }

  long heapBytes() {
    return bytes.length + 4L * starts.length + 8L * slots.length();
  }

  /** The key's number, or the complement of the free slot where it belongs. */
  private int find(int hash, byte[] source, int from, int to) {
    AtomicLongArray table = slots;
    int mask = table.length() - 1;
    for (int i = hash & mask; ; i = (i + 1) & mask) {
      long slot = table.getAcquire(i);
      if (slot == 0) {
        return ~i;
      }
      if ((int) (slot >>> 32) == hash) {
        int node = (int) slot - 1;
        int[] at = starts;
        if (Arrays.equals(bytes, at[node], at[node + 1], source, from, to)) {
          return node;
        }
      }
    }
  }

  private synchronized int add(int hash, byte[] source, int from, int to) {
    makeRoom(to - from);
    int found = find(hash, source, from, to);
    if (found >= 0) {
      return found;
    }
    int node = size++;
    int[] at = starts;
    System.arraycopy(source, from, bytes, at[node], to - from);
    at[node + 1] = at[node] + to - from;
    slots.setRelease(~found, (long) hash << 32 | (node + 1));
    return node;
  }

  private void makeRoom(int keyLength) {
    long needed = (long) starts[size] + keyLength;
    if (needed > MAX_BYTES || size == MAX_NODES) {
      throw new LimitExceededException(
          "A graph query has met " + size + " nodes, which is all it can hold; narrow the query");
    }
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(needed + needed / 2, MAX_BYTES));
    }
    if (size + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    if (size > slots.length() / 3 * 2) {
      slots = doubled(slots);
    }
  }

  private static AtomicLongArray doubled(AtomicLongArray old) {
    AtomicLongArray table = new AtomicLongArray(2 * old.length());
    int mask = table.length() - 1;
    for (int from = 0; from < old.length(); from++) {
      long slot = old.getPlain(from);
      if (slot != 0) {
        int i = (int) (slot >>> 32) & mask;
        while (table.getPlain(i) != 0) {
          i = (i + 1) & mask;
        }
        table.setPlain(i, slot);
      }
    }
    return table;
  }
}
