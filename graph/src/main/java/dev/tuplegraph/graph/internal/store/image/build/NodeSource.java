package dev.tuplegraph.graph.internal.store.image.build;

import java.util.List;
import java.util.function.Consumer;

/** The nodes of one root type in one snapshot, in key order. */
interface NodeSource {
  /** Gives each node's key. */
  void forEachKey(Consumer<byte[]> action);

  /** Gives each node, with its targets by their slots in the given key lists. */
  void forEach(List<SlotFinder> slots, Consumer<NodeRecord> action);
}
