package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.graph.internal.store.image.Arrow;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.List;
import java.util.Map;

/** Finds the slots of the keys that one arrow leads to. */
interface SlotFinder {
  /** The slot of a key, or -1. */
  int find(byte[] key);

  /** Whether slots are places in just these key lists. */
  boolean isOf(List<KeyList> lists);

  default int slot(byte[] key) {
    int slot = find(key);
    if (slot < 0) {
      throw new Unfit(KeyText.of(key) + " is referred to, but not stored");
    }
    return slot;
  }

  /** Finds slots in the key lists of an arrow's target types. */
  final class InLists implements SlotFinder {
    private final byte[][] prefixes;
    private final KeyList[] lists;
    private final int[] starts;

    InLists(Arrow arrow, Map<TypeDef, KeyList> keys) {
      List<TypeDef> targets = arrow.targets();
      prefixes =
          targets.stream().map(type -> Layout.prefix(type.storedName())).toArray(byte[][]::new);
      lists = targets.stream().map(keys::get).toArray(KeyList[]::new);
      starts = new int[lists.length + 1];
      for (int i = 0; i < lists.length; i++) {
        starts[i + 1] = Math.addExact(starts[i], lists[i].size());
      }
    }

    /** The number of slots. */
    int size() {
      return starts[lists.length];
    }

    @Override
    public boolean isOf(List<KeyList> others) {
      return others.equals(List.of(lists));
    }

    @Override
    public int find(byte[] key) {
      for (int i = 0; i < lists.length; i++) {
        int rank = Bytes.startsWithParts(key, prefixes[i]) ? lists[i].find(key) : -1;
        if (rank >= 0) {
          return starts[i] + rank;
        }
      }
      return -1;
    }
  }
}
