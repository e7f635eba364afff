package dev.tuplegraph.schema.internal.table;

import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.SchemaInternals.TablesImpl;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.write.RowStore;
import java.util.function.Function;

/** The tables of one store or transaction. */
public class ScopedTables implements TablesImpl {
  private final RowStore rows;
  private final Scope scope;

  public ScopedTables(RowStore rows, Scope scope) {
    this.rows = rows;
    this.scope = scope;
  }

  @Override
  public Table<Row> table(String name) {
    Require.notNull(name, "name");
    return handle(name, Row.class);
  }

  @Override
  public <T extends Record> Table<T> table(Class<T> recordClass) {
    Require.notNull(recordClass, "recordClass");
    return new TableHandle<>(
        rows, scope, resolve(catalog -> catalog.table(recordClass)).name(), recordClass);
  }

  @Override
  public <T extends Record> Table<T> table(String name, Class<T> recordClass) {
    Require.notNull(name, "name");
    Require.notNull(recordClass, "recordClass");
    return handle(name, recordClass);
  }

  @Override
  public Kv kv() {
    return new ScopedKv(scope);
  }

  @Override
  public Schema schema() {
    return scope.read(rows::catalog);
  }

  private <T> Table<T> handle(String name, Class<T> form) {
    return new TableHandle<>(rows, scope, resolve(catalog -> catalog.table(name)).name(), form);
  }

  /** Getting a handle starts no transaction unless the table is unknown to the recent catalog. */
  private TableDef resolve(Function<Catalog, TableDef> lookup) {
    Catalog recent = scope instanceof Store ? rows.recent() : null;
    try {
      return lookup.apply(recent != null ? recent : scope.read(rows::catalog));
    } catch (SchemaException notInRecent) {
      return lookup.apply(scope.read(rows::catalog));
    }
  }
}
