package dev.tuplegraph.schema.internal.draft;

import java.util.List;

/** Removes from a subtype what its record only repeats from its parent. */
final class Inheritance {
  private Inheritance() {}

  /** A subtype's record has the inherited components too, often with the same annotations. */
  static void dropRepeats(SchemaDraft schema, TableDraft table) {
    for (TypeDraft ancestor : schema.lineage(table)) {
      if (ancestor instanceof TableDraft parent && !parent.equals(table)) {
        table.columns.removeIf(c -> c.fromRecord && declares(parent, c.name));
        table.indexes.removeIf(i -> parent.indexes.stream().anyMatch(i::sameShape));
        table.foreignKeys.removeIf(k -> parent.foreignKeys.stream().anyMatch(k::sameEnds));
        if (table.primaryKey.equals(parent.primaryKey)) {
          table.primaryKey = List.of();
        }
      }
    }
  }

  private static boolean declares(TableDraft table, String column) {
    return table.findColumn(column) != null
        || table.computed.stream().anyMatch(c -> c.name().equals(column));
  }
}
