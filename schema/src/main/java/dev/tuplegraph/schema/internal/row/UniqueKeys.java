package dev.tuplegraph.schema.internal.row;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A unique key: the entry's key is the values alone, and it holds the node's key. While nulls are
 * distinct, a node with one has an ordinary entry instead. A soft-deleted row has none.
 */
public final class UniqueKeys extends IndexKeys {
  private static final byte[] HEADER = Values.of(Kind.REFS, new byte[0]);

  private final @Nullable ColumnDef deletedAt;

  UniqueKeys(IndexDef def) {
    super(def);
    deletedAt = def.owner() instanceof TableDef table ? table.deletedAt() : null;
  }

  /** The unique key of {@code type} over exactly these columns, in any order. */
  static UniqueKeys over(RowType type, Collection<String> columns) {
    List<UniqueKeys> all =
        type.indexes().stream()
            .filter(index -> index.def().unique() && index.def().ready())
            .map(UniqueKeys.class::cast)
            .toList();
    return all.stream()
        .filter(index -> Set.copyOf(index.def().on()).equals(Set.copyOf(columns)))
        .max(
            Comparator.comparing((UniqueKeys index) -> index.def().nullsEqual())
                .thenComparing(index -> index.def().caseInsensitive()))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no unique key on "
                        + columns
                        + " in "
                        + type.def()
                        + "; it has "
                        + (all.isEmpty()
                            ? "none"
                            : all.stream().map(index -> index.def().on()).toList())));
  }

  /** Whether these values can belong to only one node. */
  public boolean identifies(@Nullable Object[] values) {
    for (int i = 0; i < def().parts().size() && !def().nullsEqual(); i++) {
      if (values[position(i)] == null) {
        return false;
      }
    }
    return true;
  }

  @Override
  public List<KeyValue> entries(@Nullable Object[] values, byte[] nodeKey) {
    if (isDeleted(values)) {
      return List.of();
    }
    KeyWriter parts = writeParts(values);
    return List.of(
        identifies(values)
            ? new KeyValue(parts.toBytes(), new CborWriter(HEADER).bytes(nodeKey).toBytes())
            : shared(parts, nodeKey));
  }

  @Override
  public boolean same(@Nullable Object[] before, @Nullable Object[] after) {
    return isDeleted(before) == isDeleted(after) && super.same(before, after);
  }

  /** The error for values that {@code holder} already has. */
  public ConstraintViolationException taken(@Nullable Object[] values, NodeRef holder) {
    return new ConstraintViolationException(
        ConstraintViolationException.Kind.UNIQUE,
        def().owner().name(),
        def().name(),
        "Duplicate in "
            + def()
            + " of "
            + def().owner()
            + ": "
            + describe(values)
            + " already belongs to "
            + holder);
  }

  private boolean isDeleted(@Nullable Object[] values) {
    return deletedAt != null && values[deletedAt.position()] != null;
  }
}
