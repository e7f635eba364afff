package dev.tuplegraph.schema.internal.table;

import dev.tuplegraph.schema.Generated;
import dev.tuplegraph.schema.Upsert;
import dev.tuplegraph.schema.Upserted;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.row.UniqueKeys;
import dev.tuplegraph.schema.internal.write.Increments;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out one {@link Upsert} on any number of rows of one table. */
final class Upserter {
  private final TableWrites table;
  private final Upsert how;
  private final @Nullable UniqueKeys unique;
  private final List<ColumnDef> updated;

  Upserter(TableWrites table, Upsert how) {
    this.table = table;
    this.how = how;
    TableDef def = table.def();
    unique =
        how.key().isEmpty() || table.isPrimaryKey(how.key())
            ? null
            : table.type().uniqueKey(how.key());
    updated =
        how.updated()
            .map(names -> names.stream().map(def::column))
            .orElseGet(
                () ->
                    def.columns().stream()
                        .filter(
                            column ->
                                !def.primaryKey().contains(column)
                                    && column.generated() != Generated.CREATED_AT))
            .toList();
    how.increments().keySet().forEach(def::column);
  }

  Upserted<StoredRow> upsert(Object row) {
    @Nullable Object[] given =
        table.givenWithKey(row, unique == null ? table.def().primaryKey() : unique.def().columns());
    StoredRow old =
        unique == null
            ? table.byPrimaryKey(given).orElse(null)
            : table.reader().byUniqueKey(table.type(), unique, given);
    if (old == null) {
      return new Upserted<>(table.writer().insert(table.type(), given), true);
    }
    if (updated.isEmpty() && how.increments().isEmpty()) {
      return new Upserted<>(old, false);
    }
    @Nullable Object[] changes = old.type().columns().none();
    updated.forEach(column -> changes[column.position()] = given[column.position()]);
    how.increments().forEach((column, amount) -> Increments.apply(old, column, amount, changes));
    return new Upserted<>(table.writer().update(old, changes), false);
  }
}
