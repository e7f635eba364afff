package dev.tuplegraph.graph.internal.migrate;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.store.CallScope;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.migrate.MigrationExecutor.Unit;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.MigrationProgress;
import dev.tuplegraph.schema.MigrationReport;
import dev.tuplegraph.schema.MigrationStatus;
import dev.tuplegraph.schema.Migrator;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.draft.TypeDraft;
import dev.tuplegraph.schema.internal.step.Script;
import dev.tuplegraph.schema.internal.unsealed.UnsealedMigrator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Migrator} of one store. Its variants share one lock. */
public final class StoreMigrator implements UnsealedMigrator {
  private record Options(BatchSizes sizes, Consumer<MigrationProgress> listener, boolean dry) {}

  private final Store store;
  private final MigrationContext layers;
  private final ReentrantLock lock;
  private final Options options;

  public StoreMigrator(Store store, MigrationContext layers) {
    this(
        store, layers, new ReentrantLock(), new Options(BatchSizes.DEFAULT, progress -> {}, false));
  }

  private StoreMigrator(Store store, MigrationContext layers, ReentrantLock lock, Options options) {
    this.store = store;
    this.layers = layers;
    this.lock = lock;
    this.options = options;
  }

  /** The same with transactions of other sizes. */
  public StoreMigrator withBatchSizes(BatchSizes sizes) {
    return new StoreMigrator(
        store, layers, lock, new Options(sizes, options.listener, options.dry));
  }

  @Override
  public StoreMigrator withProgress(Consumer<MigrationProgress> listener) {
    Require.notNull(listener, "listener");
    return new StoreMigrator(
        store, layers, lock, new Options(options.sizes, listener, options.dry));
  }

  @Override
  public StoreMigrator dryRun() {
    return new StoreMigrator(
        store, layers, lock, new Options(options.sizes, options.listener, true));
  }

  @Override
  public List<MigrationStatus> status(List<Migration> migrations) {
    Require.notNull(migrations, "migrations");
    List<Script> scripts = Script.ordered(migrations);
    return store.read(txn -> new LedgerComparison(txn, scripts).statuses());
  }

  @Override
  public MigrationReport up(List<Migration> migrations) {
    Require.notNull(migrations, "migrations");
    List<Script> scripts = learn(migrations);
    return execute(
        txn ->
            new LedgerComparison(txn, scripts)
                .pending().stream().map(script -> unit(script, true)).toList());
  }

  @Override
  public MigrationReport down(List<Migration> migrations) {
    Require.notNull(migrations, "migrations");
    List<Script> scripts = learn(migrations);
    return execute(
        txn ->
            Stream.ofNullable(new LedgerComparison(txn, scripts).latest())
                .map(script -> unit(script, false))
                .toList());
  }

  private Unit unit(Script script, boolean up) {
    return new ScriptUnit(layers, new DirectedMigration(script, up));
  }

  @Override
  public MigrationReport apply(Schema schema) {
    Require.notNull(schema, "schema");
    SchemaDraft wanted = Catalog.of(schema).draft();
    layers.catalogs().rebind(code -> code.withTypesOf(wanted.types));
    Unit unit = session -> session.change(txn -> SchemaAcceptance.of(txn, layers, wanted));
    MigrationReport report =
        execute(
            txn -> SchemaAcceptance.of(txn, layers, wanted) == null ? List.of() : List.of(unit));
    bind(wanted.types);
    return report;
  }

  @Override
  public MigrationReport createTable(
      String name, IfExists ifExists, Consumer<TableBuilder> definition) {
    Require.notNull(name, "name");
    Require.notNull(ifExists, "ifExists");
    Require.notNull(definition, "definition");
    return create(
        new TableCreation(layers, name, ifExists, schema -> schema.table(name, definition)));
  }

  @Override
  public MigrationReport createTable(
      String name, IfExists ifExists, Class<? extends Record> recordClass) {
    Require.notNull(name, "name");
    Require.notNull(ifExists, "ifExists");
    Require.notNull(recordClass, "recordClass");
    return create(
        new TableCreation(layers, name, ifExists, schema -> schema.table(name, recordClass)));
  }

  /** The schema for a bulk load: the current one, or that with the additions of {@code schema}. */
  public PendingSchema pending(@Nullable Schema schema) {
    return PendingSchema.of(store, layers, this, schema);
  }

  /** Makes custom types known, by name, ahead of a restored schema that uses them. */
  public void learnTypes(Map<String, ColumnType<?>> customTypes) {
    layers.catalogs().rebind(code -> code.withTypes(customTypes));
  }

  private MigrationReport create(TableCreation creation) {
    MigrationReport report = execute(txn -> List.of(creation));
    if (!options.dry) {
      bind(store.read(creation::codeToBind));
    }
    return report;
  }

  /** Makes the custom types of these migrations known, and returns them in order. */
  List<Script> learn(List<Migration> migrations) {
    List<Script> scripts = Script.ordered(migrations);
    for (Script script : scripts) {
      Stream.concat(Stream.of(script.up()), Stream.ofNullable(script.down()))
          .forEach(steps -> layers.catalogs().rebind(code -> code.withTypes(steps.customTypes())));
    }
    return scripts;
  }

  void bind(List<? extends TypeDraft> types) {
    if (!options.dry) {
      Catalog stored = store.read(layers.catalogs()::stored);
      layers.catalogs().rebind(code -> code.withCode(types, stored));
      store.read(layers.rows()::catalog);
    }
  }

  MigrationReport execute(Function<Txn, List<Unit>> work) {
    MigrationExecutor execution =
        new MigrationExecutor(store, layers, options.sizes, options.listener);
    if (options.dry) {
      return execution.rehearse(work);
    }
    if (lock.isHeldByCurrentThread()) {
      throw new SchemaException("A change of schema cannot be started from inside another");
    }
    if (!store.options().readOnly()) {
      // This refuses a call from inside transact, which must not wait for the lock.
      store.write(txn -> true);
    }
    lock.lock();
    try {
      Catalog before = store.read(layers.catalogs()::stored);
      MigrationReport report = execution.run(work);
      Catalog after = store.read(layers.catalogs()::stored);
      if (after.version() != before.version()) {
        layers.catalogs().rebind(code -> code.withAddedColumns(before, after));
        // From now on, handles are resolved by the new names.
        store.read(layers.rows()::catalog);
      }
      return report;
    } finally {
      lock.unlock();
    }
  }

  /**
   * Changes the schema outside any migration. In a transaction that is a part of its one commit.
   *
   * @param edit changes a copy of the stored schema, and returns false to leave that as it is. It
   *     may be called more than once.
   */
  public void edit(CallScope scope, Predicate<SchemaDraft> edit) {
    Unit unit =
        attempt ->
            attempt.change(
                txn -> {
                  SchemaDraft schema = layers.catalogs().stored(txn).draft();
                  return edit.test(schema) ? new MigrationAttempt.Edit(schema, List.of()) : null;
                });
    if (scope instanceof Store) {
      execute(txn -> List.of(unit));
      return;
    }
    scope.write(
        txn -> {
          if (Job.find(txn) != null) {
            throw new SchemaException(
                "The schema cannot change while a migration is under way; try again when it has ended");
          }
          unit.run(
              new MigrationAttempt(
                  layers, txn, new MigrationPace(options.sizes, false, options.listener)));
          return true;
        });
  }
}
