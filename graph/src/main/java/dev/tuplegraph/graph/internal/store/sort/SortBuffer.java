package dev.tuplegraph.graph.internal.store.sort;

import java.util.Arrays;

/**
 * Entries packed into one array, so that a full buffer costs the collector nothing. Each is its two
 * lengths, its position, its item, its key and its value.
 */
final class SortBuffer {
  private static final int POSITION_AT = 8;
  private static final int ITEM_AT = 16;
  static final int KEY_AT = 20;

  /** What an entry takes besides its bytes: its header and its share of sorting. */
  private static final int OVERHEAD = KEY_AT + 2 * Long.BYTES;

  private static final int FIRST_ENTRIES = 16;
  private static final int CACHE_LINE = 64;

  /** How many entries to {@link #fetch} at a time. */
  static final int FETCH = 256;

  private final int capacity;
  private byte[] packed = new byte[Words.SLACK];
  private int size;

  /** The offset of each entry, as {@link KeySort#offset} reads it. */
  private long[] order = new long[FIRST_ENTRIES];

  private int count;
  private long used;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads of fetch.
  private int fetched;

  SortBuffer(int capacity) {
    this.capacity = Math.min(capacity, KeySort.MAX_BYTES);
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** An empty buffer has room for an entry of any size. */
  boolean hasRoomFor(int bytes) {
    return used + OVERHEAD + bytes <= capacity || count == 0;
  }

  void add(byte[] key, int keyLength, byte[] value, int valueLength, int item, long position) {
    int at = size;
    int end = at + KEY_AT + keyLength + valueLength;
    if (end + Words.SLACK > packed.length || count == order.length) {
      grow(end + Words.SLACK);
    }
    order[count++] = at;
    Words.put(packed, at, (long) keyLength << Integer.SIZE | valueLength);
    Words.put(packed, at + POSITION_AT, position);
    Words.put(packed, at + ITEM_AT, (long) item << Integer.SIZE);
    System.arraycopy(key, 0, packed, at + KEY_AT, keyLength);
    System.arraycopy(value, 0, packed, at + KEY_AT + keyLength, valueLength);
    size = end;
    used += OVERHEAD + keyLength + valueLength;
  }

  private void grow(int bytes) {
    if (bytes > packed.length) {
      packed = Arrays.copyOf(packed, Math.max(bytes, Math.min(capacity, 4 * packed.length + 1024)));
    }
    if (count == order.length) {
      order = Arrays.copyOf(order, 2 * count);
    }
  }

  int keyLength(int offset) {
    return (int) (Words.get(packed, offset) >>> Integer.SIZE);
  }

  /** No run of these entries takes more. */
  int mostRunBytes() {
    return size + count * (RunWriter.MAX_HEADER - KEY_AT) + RunWriter.MAX_HEADER;
  }

  /** Writes the entries in key order, equal keys in the order they were added. */
  void writeSorted(RunWriter run) {
    if (!isInOrder()) {
      new KeySort(this, packed, order, count).run();
    }
    for (int i = 0; i < count; i++) {
      if (i % FETCH == 0) {
        fetch(i, Math.min(count, i + FETCH));
      }
      write(run, KeySort.offset(order[i]), i == 0 ? -1 : KeySort.offset(order[i - 1]));
    }
  }

  /**
   * Brings the entries at these places into the processor's cache. Reads that wait for nothing miss
   * it together, where the work on each entry would miss it one after another.
   */
  void fetch(int from, int to) {
    int sum = 0;
    int last = packed.length - 1;
    for (int i = from; i < to; i++) {
      int offset = KeySort.offset(order[i]);
      sum += packed[offset] + packed[Math.min(last, offset + CACHE_LINE)];
    }
    fetched += sum;
  }

  private boolean isInOrder() {
    for (int i = 1; i < count; i++) {
      if (follows(KeySort.offset(order[i - 1]), KeySort.offset(order[i]))) {
        return false;
      }
    }
    return true;
  }

  private boolean follows(int a, int b) {
    int most = Math.min(keyLength(a), keyLength(b));
    int same = Words.shared(packed, a + KEY_AT, packed, b + KEY_AT, most);
    return same == most
        ? keyLength(a) > most
        : (packed[a + KEY_AT + same] & 0xff) > (packed[b + KEY_AT + same] & 0xff);
  }

  private void write(RunWriter run, int at, int previous) {
    long lengths = Words.get(packed, at);
    int keyLength = (int) (lengths >>> Integer.SIZE);
    int valueLength = (int) lengths;
    int valueAt = at + KEY_AT + keyLength;
    int sharedKey = 0;
    int sharedValue = 0;
    if (previous >= 0) {
      long before = Words.get(packed, previous);
      int keyBefore = (int) (before >>> Integer.SIZE);
      int keyAt = previous + KEY_AT;
      sharedKey = Words.shared(packed, at + KEY_AT, packed, keyAt, Math.min(keyLength, keyBefore));
      sharedValue =
          Words.shared(
              packed, valueAt, packed, keyAt + keyBefore, Math.min(valueLength, (int) before));
    }
    run.begin(
        sharedKey,
        keyLength,
        sharedValue,
        valueLength,
        (int) (Words.get(packed, at + ITEM_AT) >>> Integer.SIZE),
        Words.get(packed, at + POSITION_AT));
    run.put(packed, at + KEY_AT + sharedKey, keyLength - sharedKey);
    run.put(packed, valueAt + sharedValue, valueLength - sharedValue);
  }

  /** Gives up the memory of an empty buffer. */
  void free() {
    packed = new byte[Words.SLACK];
    order = new long[FIRST_ENTRIES];
  }

  void clear() {
    size = 0;
    count = 0;
    used = 0;
  }
}
