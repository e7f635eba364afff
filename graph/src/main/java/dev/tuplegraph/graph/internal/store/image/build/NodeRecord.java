package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.graph.internal.store.image.Arrow;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the image holds of one node. A source fills the same one again and again. */
final class NodeRecord {
  static final int[] NO_SLOTS = {};

  byte[] key = new byte[0];

  /** The stored form of each of the root type's columns. */
  final @Nullable Object[] stored;

  final Map<TypeImage.Header, Long> headers = new EnumMap<>(TypeImage.Header.class);

  /** By arrow, the slots of its targets. */
  final int[][] slots;

  NodeRecord(TypeDef type) {
    stored = new Object[type.columns().size()];
    slots = new int[Arrow.of(type).size()][];
  }
}
