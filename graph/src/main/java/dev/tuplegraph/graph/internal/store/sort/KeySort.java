package dev.tuplegraph.graph.internal.store.sort;

import java.util.Arrays;

/**
 * A stable radix sort of the entries in a {@link SortBuffer}. Keys share long prefixes, so
 * comparing them whole is slow: this skips what a group has in common, sorts it by the next five
 * bytes, and repeats for each run that is still tied. Those bytes go in the same long as the
 * entry's offset.
 */
final class KeySort {
  private static final int OFFSET_BITS = 24;
  private static final int CHUNK = 5;
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int FEW = 32;
  private static final int MOST_FETCHED = 4096;

  /** Every offset must be below this. */
  static final int MAX_BYTES = 1 << OFFSET_BITS;

  private final SortBuffer entries;
  private final byte[] bytes;
  private final long[] codes;
  private final long[] moved;

  /** The start, end and depth of each group that is yet to be sorted. */
  private int[] tied = new int[3 * DIGITS];

  private int tiedSize;

  /** The first {@code count} codes hold offsets into {@code bytes}. */
  KeySort(SortBuffer entries, byte[] bytes, long[] codes, int count) {
    this.entries = entries;
    this.bytes = bytes;
    this.codes = codes;
    this.moved = new long[count];
    push(0, count, 0);
  }

  static int offset(long code) {
    return (int) code & (MAX_BYTES - 1);
  }

  /** Reorders the codes. */
  void run() {
    // Groups are taken from the last to the first.
    for (int fetchedFrom = moved.length; tiedSize > 0; ) {
      tiedSize -= 3;
      int from = tied[tiedSize];
      int to = tied[tiedSize + 1];
      if (from < fetchedFrom && to - from < MOST_FETCHED) {
        int start = Math.max(0, from - SortBuffer.FETCH);
        entries.fetch(start, Math.min(to, fetchedFrom));
        fetchedFrom = start;
      }
      sortGroup(from, to, tied[tiedSize + 2]);
    }
  }

  private void sortGroup(int from, int to, int known) {
    int depth = sharedLength(from, to, known);
    if (loadChunks(from, to, depth)) {
      sortCodes(from, to);
      pushTies(from, to, depth + CHUNK);
    } else {
      // These keys differ at most in how many zeros they end with.
      for (int i = from; i < to; i++) {
        int offset = offset(codes[i]);
        codes[i] = (long) entries.keyLength(offset) << OFFSET_BITS | offset;
      }
      sortCodes(from, to);
    }
  }

  private int sharedLength(int from, int to, int known) {
    int first = offset(codes[from]);
    int more = entries.keyLength(first) - known;
    int skipped = SortBuffer.KEY_AT + known;
    for (int i = from + 1; i < to && more > 0; i++) {
      int other = offset(codes[i]);
      int most = Math.min(more, entries.keyLength(other) - known);
      more = Words.shared(bytes, first + skipped, bytes, other + skipped, most);
    }
    return known + Math.max(0, more);
  }

  /** Takes each key's next bytes, padded with zeros. Returns whether any key had some. */
  private boolean loadChunks(int from, int to, int depth) {
    int longest = 0;
    for (int i = from; i < to; i++) {
      int offset = offset(codes[i]);
      int keyLength = entries.keyLength(offset);
      int start = Math.min(depth, keyLength);
      int length = Math.min(CHUNK, keyLength - start);
      long word = Words.get(bytes, offset + SortBuffer.KEY_AT + start);
      codes[i] = (word & ~(-1L >>> (Byte.SIZE * length))) | offset;
      longest = Math.max(longest, length);
    }
    return longest > 0;
  }

  private void sortCodes(int from, int to) {
    if (to - from <= FEW) {
      insertionSort(from, to);
      return;
    }
    int varying = Long.SIZE - Long.numberOfLeadingZeros(differences(from, to));
    if (varying > OFFSET_BITS) {
      int start = from;
      for (int end : distribute(from, to, Math.max(OFFSET_BITS, varying - DIGIT_BITS))) {
        if (end - start > 1) {
          sortCodes(start, end);
        }
        start = end;
      }
    }
  }

  private long differences(int from, int to) {
    long bits = 0;
    for (int i = from + 1; i < to; i++) {
      bits |= codes[i] ^ codes[from];
    }
    return bits;
  }

  /** Orders the codes by one digit, and returns where those of each digit end. */
  private int[] distribute(int from, int to, int shift) {
    int[] places = new int[DIGITS];
    for (int i = from; i < to; i++) {
      places[(int) (codes[i] >>> shift) & (DIGITS - 1)]++;
    }
    for (int digit = 0, start = from; digit < DIGITS; digit++) {
      int count = places[digit];
      places[digit] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      moved[places[(int) (codes[i] >>> shift) & (DIGITS - 1)]++] = codes[i];
    }
    System.arraycopy(moved, from, codes, from, to - from);
    return places;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long code = codes[i];
      int at = i;
      for (; at > from && Long.compareUnsigned(codes[at - 1], code) > 0; at--) {
        codes[at] = codes[at - 1];
      }
      codes[at] = code;
    }
  }

  private void pushTies(int from, int to, int depth) {
    for (int start = from, end = from + 1; end <= to; end++) {
      if (end == to || (codes[end] ^ codes[start]) >>> OFFSET_BITS != 0) {
        if (end - start > 1) {
          push(start, end, depth);
        }
        start = end;
      }
    }
  }

  private void push(int from, int to, int depth) {
    if (tiedSize == tied.length) {
      tied = Arrays.copyOf(tied, 2 * tiedSize);
    }
    tied[tiedSize++] = from;
    tied[tiedSize++] = to;
    tied[tiedSize++] = depth;
  }
}
