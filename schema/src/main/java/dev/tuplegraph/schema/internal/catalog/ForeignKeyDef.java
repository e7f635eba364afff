package dev.tuplegraph.schema.internal.catalog;

import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.SchemaInternals.ForeignKeyDefinitionImpl;
import dev.tuplegraph.schema.internal.draft.ForeignKeyDraft;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A foreign key, which refers to the primary key of {@code target}.
 *
 * @param name the name of the association from the referring row
 * @param source the table that declares it; its subtypes inherit it
 * @param columns the referring columns, in the order of the target's primary key
 * @param index an index that begins with the columns, or null if the primary key does
 */
public record ForeignKeyDef(
    String name,
    TableDef source,
    List<ColumnDef> columns,
    TableDef target,
    OnDelete onDelete,
    @Nullable IndexDef index)
    implements ForeignKeyDefinitionImpl {

  static ForeignKeyDef compile(String name, TableDef source, ForeignKeyDraft key, TableDef target) {
    String where = key + " of " + source;
    Rules.requireParts(key.columns, where);
    List<ColumnDef> columns = key.columns.stream().map(source::column).toList();
    List<ColumnDef> wanted = target.primaryKey();
    Rules.require(
        columns.size() == wanted.size(), "%s needs one column for each of %s", where, wanted);
    for (int i = 0; i < columns.size(); i++) {
      ColumnDef column = columns.get(i);
      Rules.require(
          TypeFacts.sameKeys(column.type(), wanted.get(i).type()),
          "%s: column '%s' is %s but '%s' is %s; give them the same type",
          where,
          column,
          column.type().name(),
          wanted.get(i),
          wanted.get(i).type().name());
      Rules.require(
          key.onDelete != OnDelete.SET_NULL || !column.notNull(),
          "%s cannot SET_NULL, because column '%s' refuses null; use CASCADE or RESTRICT",
          where,
          column);
    }
    Rules.require(key.onDelete != OnDelete.UNLINK, "%s: UNLINK is for roles; use SET_NULL", where);

    return new ForeignKeyDef(name, source, columns, target, key.onDelete, lookup(source, columns));
  }

  private static @Nullable IndexDef lookup(TableDef source, List<ColumnDef> columns) {
    if (Collections.indexOfSubList(source.primaryKey(), columns) == 0) {
      return null;
    }
    return source.indexes().stream()
        .filter(i -> Collections.indexOfSubList(i.columns(), columns) == 0)
        .filter(
            i -> !i.caseInsensitive() && i.arrayPart() < 0 && !(i.unique() && source.softDeletes()))
        .min(Comparator.comparing((IndexDef i) -> !i.ready()).thenComparing(i -> i.parts().size()))
        .orElseThrow();
  }

  @Override
  public List<String> on() {
    return columns.stream().map(ColumnDef::name).toList();
  }

  @Override
  public String references() {
    return target.name();
  }

  @Override
  public String toString() {
    return "foreign key (" + String.join(", ", on()) + ") of " + source + " to " + target;
  }
}
