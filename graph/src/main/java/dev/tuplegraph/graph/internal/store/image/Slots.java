package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.graph.internal.store.page.Longs;

/** Turns the slots of one {@link Arrow} into the node numbers of one image, and back. Immutable. */
public final class Slots {
  /** By target type, its first slot; and at last the number of slots. */
  private final int[] starts;

  /** By target type, the number of its first node. */
  private final int[] bases;

  private final int bound;

  Slots(int[] sizes, int[] bases) {
    this.starts = new int[sizes.length + 1];
    this.bases = bases;
    int above = 0;
    for (int i = 0; i < sizes.length; i++) {
      starts[i + 1] = starts[i] + sizes[i];
      above = Math.max(above, bases[i] + sizes[i]);
    }
    this.bound = above;
  }

  /** Above the number of each slot. */
  public int bound() {
    return bound;
  }

  /** Whether numbers sort as their slots do. */
  public boolean keepsOrder() {
    return bases.length == 1;
  }

  /** The node in a slot; -1 for -1. */
  public int number(int slot) {
    int type = 0;
    while (slot >= starts[type + 1]) {
      type++;
    }
    return slot < 0 ? -1 : bases[type] + slot - starts[type];
  }

  /** The slot of a node, or -1 if it has none. */
  public int slot(int number) {
    for (int type = 0; type < bases.length; type++) {
      int rank = number - bases[type];
      if (rank >= 0 && rank < starts[type + 1] - starts[type]) {
        return starts[type] + rank;
      }
    }
    return -1;
  }

  /**
   * As {@link Longs#readNew}, for the numbers of some slots; or returns -1 if they have several
   * types.
   */
  public int readNew(Longs slots, int from, int count, long[] seen, int[] numbers, int at) {
    return keepsOrder() ? slots.readNew(from, count, bases[0], seen, numbers, at) : -1;
  }

  /** Copies the numbers for some entries of an array of slots, none of which is -1. */
  public void read(Longs slots, int from, int count, int[] numbers, int at) {
    slots.read(from, count, keepsOrder() ? bases[0] : 0, numbers, at);
    for (int i = at; !keepsOrder() && i < at + count; i++) {
      numbers[i] = number(numbers[i]);
    }
  }
}
