package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.graph.internal.store.page.Longs;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Arrow} backwards: for each target, its holders in order of rank. A relation's other
 * players and small columns are copied next to them, so that a node's links are read in one place.
 *
 * @param starts by slot, where each list starts; and at last the number of entries
 * @param holders the rank of each entry's holder
 * @param others by arrow, the holder's slot there; null where that is not copied
 * @param columns by position, the longs of the holder's column; null where that is not copied
 * @param byOther for each list of {@link #LONG_LIST} entries or more, their places in it in the
 *     order of their slots in the first of {@code others}; empty if there is none
 * @param byOtherStarts by slot, where that starts
 */
public record Adjacency(
    Longs starts,
    Longs holders,
    @Nullable Longs[] others,
    @Nullable Longs[] columns,
    Longs byOther,
    Longs byOtherStarts) {
  /** Shorter lists are as quick to read whole, or to sort, as to search. */
  public static final int LONG_LIST = 64;

  /** The arrow that {@code byOther} goes by, or -1. */
  public static int sortedBy(@Nullable Object[] others) {
    for (int arrow = 0; arrow < others.length; arrow++) {
      if (others[arrow] != null) {
        return arrow;
      }
    }
    return -1;
  }
}
