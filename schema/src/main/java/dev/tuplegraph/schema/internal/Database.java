package dev.tuplegraph.schema.internal;

import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Tables;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.table.ScopedTables;
import dev.tuplegraph.schema.internal.write.RowStore;

/** A store with a schema: what the graph layer's entry point wraps. Thread-safe. */
public final class Database implements AutoCloseable {
  private final Store store;
  private final RowStore rows;

  private Database(Store store, Schema schema) {
    this.store = store;
    Catalog catalog = Catalog.of(schema);
    rows = new RowStore(txn -> catalog);
  }

  /** Takes over {@code store}, and closes it if the schema cannot be used with it. */
  public static Database open(Store store, Schema schema) {
    try {
      return new Database(store, schema);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  public Store store() {
    return store;
  }

  public RowStore rows() {
    return rows;
  }

  /** The tables on the store itself or in one of its transactions. */
  public Tables tables(Scope scope) {
    return new ScopedTables(rows, scope);
  }

  @Override
  public void close() {
    store.close();
  }
}
