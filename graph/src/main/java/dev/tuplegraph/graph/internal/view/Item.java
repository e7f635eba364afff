package dev.tuplegraph.graph.internal.view;

import dev.tuplegraph.graph.Node;
import dev.tuplegraph.schema.internal.row.RowType;
import org.jspecify.annotations.Nullable;

/** A row, or a relation's own columns, read for one query. */
public final class Item {
  private final byte[] key;
  private final RowType type;
  private final @Nullable Object[] values;

  /** What {@link NodeColumns} has read beside the item's own columns, by slot. */
  @Nullable Object[] extras = {};

  Item(byte[] key, RowType type, @Nullable Object[] values) {
    this.key = key;
    this.type = type;
    this.values = values;
  }

  public byte[] key() {
    return key;
  }

  /** Its concrete table, or its relation. */
  public RowType type() {
    return type;
  }

  /** The stored columns by position. Shared, and never changed. */
  public @Nullable Object[] values() {
    return values;
  }

  public Node toNode() {
    return new Node(type.def().name(), type.keys().ref(key), type.row(values));
  }
}
