package dev.tuplegraph.bench;

import java.util.Arrays;

/**
 * A set of ids that is emptied and used again. Once it has grown, no call costs more for a larger
 * population, which would be charged to the system that the search runs over.
 */
final class People {
  private long[] bits = new long[1];
  private int[] ids = new int[64];
  private int size;

  void add(int id) {
    if (contains(id)) {
      return;
    }
    if (id >>> 6 >= bits.length) {
      bits = Arrays.copyOf(bits, 2 * (id >>> 6));
    }
    if (size == ids.length) {
      ids = Arrays.copyOf(ids, 2 * size);
    }
    bits[id >>> 6] |= 1L << id;
    ids[size++] = id;
  }

  boolean contains(int id) {
    return id >>> 6 < bits.length && (bits[id >>> 6] & 1L << id) != 0;
  }

  int size() {
    return size;
  }

  /** Those added since the set had {@code earlier} ids, in the order that an index has them. */
  int[] sortedSince(int earlier) {
    int[] later = Arrays.copyOfRange(ids, earlier, size);
    Arrays.sort(later);
    return later;
  }

  People emptied() {
    for (; size > 0; size--) {
      bits[ids[size - 1] >>> 6] = 0;
    }
    return this;
  }
}
