package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.graph.internal.store.page.Longs;
import org.jspecify.annotations.Nullable;

/**
 * Where one {@link Arrow} leads from each holder, by rank. A target is told by its <em>slot</em>:
 * its place among the keys of all the arrow's target types, one type after another.
 *
 * @param starts where each holder's slots start, and at last their number; null for an arrow that
 *     is single, where each holder has one entry and that is -1 if it has no target
 */
public record TargetSlots(@Nullable Longs starts, Longs slots) {
  private static final int[] NONE = {};

  /** The slots of one holder. */
  public int[] of(int rank) {
    if (starts == null) {
      int slot = slots.getInt(rank);
      return slot < 0 ? NONE : new int[] {slot};
    }
    int first = starts.getInt(rank);
    int[] all = new int[starts.getInt(rank + 1) - first];
    slots.read(first, all.length, 0, all, 0);
    return all;
  }
}
