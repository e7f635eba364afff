package dev.tuplegraph.graph.internal;

import dev.tuplegraph.core.internal.store.CallScope;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.migrate.MigrationContext;
import dev.tuplegraph.graph.internal.migrate.SchemaReconciler;
import dev.tuplegraph.graph.internal.migrate.StoreMigrator;
import dev.tuplegraph.graph.internal.query.QueryEngine;
import dev.tuplegraph.graph.internal.query.front.Runner;
import dev.tuplegraph.graph.internal.store.definitions.Catalogs;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.link.LinkRemoval;
import dev.tuplegraph.graph.internal.store.write.Expiry;
import dev.tuplegraph.graph.internal.store.write.RowStore;
import dev.tuplegraph.graph.internal.table.ScopedTables;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Tables;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A store with a schema: what {@code TupleGraph} wraps. Thread-safe. */
public final class Database implements AutoCloseable {
  private final Store store;
  private final RowStore rows;
  private final QueryEngine queries;
  private final MigrationContext layers;
  private final StoreMigrator migrator;

  private Database(Store store, BiFunction<Database, Txn, Tables> view) {
    this.store = store;
    queries = QueryEngine.of(store);
    Catalogs catalogs = new Catalogs();
    rows = new RowStore(store, catalogs::current, LinkRemoval.HOOK, Images.of(store).rows());
    layers = new MigrationContext(catalogs, rows, txn -> view.apply(this, txn));
    migrator = new StoreMigrator(store, layers);
  }

  /** Opens a store whose migrations' own code is given only its tables. */
  public static Database open(Store store, @Nullable Schema schema) {
    return open(store, schema, List.of(), Database::tables);
  }

  /**
   * Takes over {@code store}, and closes it if the schema cannot be used with it.
   *
   * @param schema null for the stored one
   * @param view what a migration's own code is given for its transaction
   */
  public static Database open(
      Store store,
      @Nullable Schema schema,
      List<Migration> migrations,
      BiFunction<Database, Txn, Tables> view) {
    try {
      Database database = new Database(store, view);
      store.sweeper().purgeRowsWith((txn, keys) -> Expiry.purge(database.rows.writer(txn), keys));
      new SchemaReconciler(store, database.layers, database.migrator).open(schema, migrations);
      Images.of(store).start(database.rows::catalog);
      return database;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  public StoreMigrator migrator() {
    return migrator;
  }

  public Store store() {
    return store;
  }

  public RowStore rows() {
    return rows;
  }

  /** The tables on the store itself or in one of its transactions. */
  public Tables tables(CallScope scope) {
    return new ScopedTables(runner(scope));
  }

  /**
   * What runs queries on a store, which may be a copy of this one, or in one of its transactions.
   */
  public Runner runner(CallScope scope) {
    return new Runner(
        scope.store().equals(store) ? queries : QueryEngine.of(scope.store()), rows, scope);
  }

  @Override
  public void close() {
    store.close();
  }
}
