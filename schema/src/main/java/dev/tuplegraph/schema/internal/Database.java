package dev.tuplegraph.schema.internal;

import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Tables;
import dev.tuplegraph.schema.internal.migrate.Layers;
import dev.tuplegraph.schema.internal.migrate.Opening;
import dev.tuplegraph.schema.internal.migrate.StoreMigrator;
import dev.tuplegraph.schema.internal.pass.RelationData;
import dev.tuplegraph.schema.internal.store.Catalogs;
import dev.tuplegraph.schema.internal.table.ScopedTables;
import dev.tuplegraph.schema.internal.write.DeleteHook;
import dev.tuplegraph.schema.internal.write.Expiry;
import dev.tuplegraph.schema.internal.write.RowStore;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A store with a schema: what the graph layer's entry point wraps. Thread-safe. */
public final class Database implements AutoCloseable {
  /**
   * What the graph layer adds.
   *
   * @param view what a migration's own code is given for its transaction
   */
  public record Extension(
      RelationData relations, List<DeleteHook> hooks, BiFunction<Database, Txn, Tables> view) {
    public static final Extension NONE =
        new Extension(RelationData.NONE, List.of(), Database::tables);
  }

  private final Store store;
  private final RowStore rows;
  private final Layers layers;
  private final StoreMigrator migrator;

  private Database(Store store, Extension extension) {
    this.store = store;
    Catalogs catalogs = new Catalogs();
    rows = new RowStore(store, catalogs::current);
    extension.hooks.forEach(rows::addHook);
    layers =
        new Layers(catalogs, rows, extension.relations, txn -> extension.view.apply(this, txn));
    migrator = new StoreMigrator(store, layers);
  }

  /** Opens a store that is used without the graph layer. */
  public static Database open(Store store, @Nullable Schema schema) {
    return open(store, schema, List.of(), Extension.NONE);
  }

  /**
   * Takes over {@code store}, and closes it if the schema cannot be used with it.
   *
   * @param schema null for the stored one
   */
  public static Database open(
      Store store, @Nullable Schema schema, List<Migration> migrations, Extension extension) {
    try {
      Database database = new Database(store, extension);
      store.sweeper().purgeRowsWith((txn, keys) -> Expiry.purge(database.rows.writer(txn), keys));
      new Opening(store, database.layers, database.migrator).open(schema, migrations);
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
  public Tables tables(Scope scope) {
    return new ScopedTables(rows, scope);
  }

  @Override
  public void close() {
    store.close();
  }
}
