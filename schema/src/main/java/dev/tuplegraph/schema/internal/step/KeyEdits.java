package dev.tuplegraph.schema.internal.step;

import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.draft.ForeignKeyDraft;
import dev.tuplegraph.schema.internal.draft.IndexDraft;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import dev.tuplegraph.schema.internal.draft.TypeDraft;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edits of indexes, unique keys and foreign keys. */
final class KeyEdits {
  private KeyEdits() {}

  /** Adds an index, or adopts the entries of an implied one of the same shape. */
  static void addIndex(TypeDraft owner, IndexDraft index) {
    IndexDraft existing = owner.indexes.stream().filter(index::sameShape).findFirst().orElse(null);
    if (existing == null) {
      IndexDraft added = index.copy();
      added.storedName = "";
      owner.indexes.add(added);
    } else if (existing.implied) {
      existing.implied = false;
      existing.label = index.label;
    } else {
      throw new SchemaException(owner + " already has the " + index);
    }
  }

  /** Drops the index with these parts or, if {@code key} is a single name, with that name. */
  static void dropIndex(TypeDraft owner, boolean unique, List<String> key) {
    List<IndexDraft> declared =
        owner.indexes.stream().filter(i -> i.unique == unique && !i.implied).toList();
    List<IndexDraft> found =
        declared.stream().filter(i -> key.equals(List.of(i.name(owner.name)))).toList();
    if (found.isEmpty()) {
      found = declared.stream().filter(i -> i.parts.equals(key)).toList();
    }
    if (found.size() != 1) {
      List<String> known = declared.stream().map(index -> index.name(owner.name)).toList();
      throw new SchemaException(
          "%s has %s %s on %s; give the columns or the name of one of %s"
              .formatted(
                  owner,
                  found.isEmpty() ? "no" : "more than one",
                  unique ? "unique key" : "index",
                  key,
                  known));
    }
    // Left to the rules for implied indexes, it goes unless a foreign key still needs it.
    found.get(0).implied = true;
  }

  /** Drops a foreign key, and the many-to-many associations through its table that needed it. */
  static void dropForeignKey(SchemaDraft schema, TableDraft table, List<String> columns) {
    List<ForeignKeyDraft> dropped =
        table.foreignKeys.stream().filter(key -> key.columns.equals(columns)).toList();
    if (dropped.isEmpty()) {
      throw new SchemaException(
          table + " has no foreign key on " + columns + "; it has " + table.foreignKeys);
    }
    table.foreignKeys.removeAll(dropped);
    for (ForeignKeyDraft key : dropped) {
      List<@Nullable String> names =
          Arrays.asList(key.label, key.target, String.join("_", columns));
      for (TableDraft side : schema.tables()) {
        side.junctions.removeIf(
            j ->
                j.through().equals(table.name)
                    && (side.name.equals(key.target) || names.contains(j.to())));
      }
    }
  }

  /** Refuses to lose a column or role that a declared index is over: an index is never narrowed. */
  static void requireUnindexed(TypeDraft owner, String part) {
    for (IndexDraft index : owner.indexes) {
      if (!index.implied && index.parts.contains(part)) {
        throw new SchemaException(
            "'%s' is part of the %s of %s; %s first"
                .formatted(part, index, owner, index.unique ? "dropUniqueKey" : "dropIndex"));
      }
    }
  }
}
