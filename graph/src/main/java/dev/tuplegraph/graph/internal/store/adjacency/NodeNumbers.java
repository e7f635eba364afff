package dev.tuplegraph.graph.internal.store.adjacency;

import dev.tuplegraph.core.LimitExceededException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Gives node keys small numbers from zero, for good. The numbers depend on the order of earlier
 * reads, so no result may depend on them. Thread-safe; finding a known key takes no lock.
 *
 * <p>Small integer ids are nearly always consecutive, so eight neighbouring ones get a run of
 * numbers together and share one record. Any other key is a run of one.
 */
public final class NodeNumbers implements Numbering {
  private static final int FIRST_CAPACITY = 32;
  private static final int MAX_NODES = 1 << 28;
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  /** The bits of a key's last byte that give its place in a run of eight. */
  private static final int PLACE_BITS = 7;

  /** Larger ids are often hashes or times, which would leave seven numbers in eight unused. */
  private static final int LONGEST_SMALL_ID = 3;

  /** The tag of a positive integer part, less the length of its magnitude. */
  private static final int INTEGER_TAG = 0x14;

  // A record is the run's first number, the length of its first key, and that key.
  private static final int LENGTH_AT = 4;
  private static final int KEY_AT = 8;
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

  private final long seed = ThreadLocalRandom.current().nextLong();

  // A run's record, and its place by number, are written before the slot that leads to it.
  private volatile byte[] records = new byte[16 * FIRST_CAPACITY];
  private volatile int[] recordOf = new int[FIRST_CAPACITY];

  /** Open addressing. A slot holds a hash above a record's place plus one, or zero. */
  private volatile AtomicLongArray slots = new AtomicLongArray(2 * FIRST_CAPACITY);

  private int numbers;
  private int runs;
  private int recordBytes;

  @Override
  public int number(byte[] key) {
    int placeBits = placeBits(key);
    int hash = hash(key, placeBits);
    int first = find(hash, key, placeBits);
    return (first >= 0 ? first : add(hash, key, placeBits)) + (key[key.length - 1] & placeBits);
  }

  /** The number of a key if it has one, and otherwise -1. */
  public int find(byte[] key) {
    int placeBits = placeBits(key);
    int first = find(hash(key, placeBits), key, placeBits);
    return first < 0 ? -1 : first + (key[key.length - 1] & placeBits);
  }

  /** Above every number given so far. */
  public synchronized int count() {
    return numbers;
  }

  private int hash(byte[] key, int placeBits) {
    long mixed = seed;
    for (int i = 0; i < key.length - 1; i++) {
      mixed = Long.rotateLeft(mixed ^ key[i], 23) * SPREAD;
    }
    return (int)
        ((Long.rotateLeft(mixed ^ (key[key.length - 1] & ~placeBits), 23) * SPREAD) >>> 32);
  }

  @Override
  public byte[] key(int node) {
    int at = recordOf[node];
    byte[] all = records;
    byte[] key = Arrays.copyOfRange(all, at + KEY_AT, at + KEY_AT + intAt(all, at + LENGTH_AT));
    key[key.length - 1] |= (byte) (node - intAt(all, at));
    return key;
  }

  long heapBytes() {
    return records.length + 4L * recordOf.length + 8L * slots.length();
  }

  /** A guess from the end of the key. It ignores the last byte, so a whole run agrees on it. */
  private static int placeBits(byte[] key) {
    int end = key.length;
    for (int length = 1; length <= LONGEST_SMALL_ID && end - length - 2 >= 0; length++) {
      if (key[end - length - 1] == INTEGER_TAG + length && key[end - length - 2] == 0) {
        return PLACE_BITS;
      }
    }
    return 0;
  }

  /** The first number of the key's run, or the complement of the free slot where it belongs. */
  private int find(int hash, byte[] key, int placeBits) {
    byte last = (byte) (key[key.length - 1] & ~placeBits);
    AtomicLongArray table = slots;
    int mask = table.length() - 1;
    for (int i = hash & mask; ; i = (i + 1) & mask) {
      long slot = table.getAcquire(i);
      if (slot == 0) {
        return ~i;
      }
      if ((int) (slot >>> 32) == hash) {
        int at = (int) slot - 1;
        byte[] all = records;
        int lastAt = at + KEY_AT + intAt(all, at + LENGTH_AT) - 1;
        if (all[lastAt] == last
            && Arrays.equals(all, at + KEY_AT, lastAt, key, 0, key.length - 1)) {
          return intAt(all, at);
        }
      }
    }
  }

  private synchronized int add(int hash, byte[] key, int placeBits) {
    int length = key.length;
    makeRoom(length, placeBits + 1);
    int found = find(hash, key, placeBits);
    if (found >= 0) {
      return found;
    }
    int first = numbers;
    int at = recordBytes;
    numbers += placeBits + 1;
    recordBytes += KEY_AT + length;
    runs++;
    byte[] all = records;
    INT.set(all, at, first);
    INT.set(all, at + LENGTH_AT, length);
    System.arraycopy(key, 0, all, at + KEY_AT, length);
    all[recordBytes - 1] &= (byte) ~placeBits;
    Arrays.fill(recordOf, first, numbers, at);
    slots.setRelease(~found, (long) hash << 32 | (at + 1));
    return first;
  }

  private void makeRoom(int keyLength, int runLength) {
    long needed = (long) recordBytes + KEY_AT + keyLength;
    if (needed > ArrayGrowth.MAX_LENGTH || numbers + runLength > MAX_NODES) {
      throw new LimitExceededException(
          "A graph query has met over "
              + runs
              + " nodes, which is all it can hold; narrow the query");
    }
    if (needed > records.length) {
      records = Arrays.copyOf(records, ArrayGrowth.capacityFor((int) needed));
    }
    if (numbers + runLength > recordOf.length) {
      recordOf = Arrays.copyOf(recordOf, ArrayGrowth.capacityFor(numbers + runLength));
    }
    if (runs > slots.length() / 3 * 2) {
      slots = doubled(slots);
    }
  }

  private static int intAt(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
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
