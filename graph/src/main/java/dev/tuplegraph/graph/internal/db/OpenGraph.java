package dev.tuplegraph.graph.internal.db;

import dev.tuplegraph.core.Statistics;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.graph.EntryLoader;
import dev.tuplegraph.graph.IntegrityReport;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.LoadReport;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.Database;
import dev.tuplegraph.graph.internal.bulk.export.Exporter;
import dev.tuplegraph.graph.internal.bulk.export.Restorer;
import dev.tuplegraph.graph.internal.bulk.load.BulkLoad;
import dev.tuplegraph.graph.internal.bulk.load.EntryLoad;
import dev.tuplegraph.graph.internal.check.Integrity;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.Migrator;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Schema;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The graph on a store. */
public final class OpenGraph extends ScopedGraph implements TupleGraph {
  private OpenGraph(Database database) {
    super(database, database.store());
    database.store().sweeper().purgeHubsWith(key -> BatchedDelete.purge(database, key));
  }

  /** Takes over {@code engine}, and closes it if it cannot be opened with this schema. */
  public static TupleGraph open(Engine engine, @Nullable Schema schema, StoreOptions options) {
    return open(engine, schema, List.of(), options);
  }

  /**
   * As {@link #open(Engine, Schema, StoreOptions)}, applying the migrations that the store lacks.
   */
  public static TupleGraph open(
      Engine engine, @Nullable Schema schema, List<Migration> migrations, StoreOptions options) {
    Store store = Store.open(engine, options);
    return new OpenGraph(Database.open(store, schema, migrations, GraphTransaction::new));
  }

  @Override
  public Migrator migrator() {
    return database().migrator();
  }

  @Override
  public <T extends @Nullable Object> T transact(Function<Transaction, T> work) {
    Require.notNull(work, "work");
    return scope().write(txn -> work.apply(new GraphTransaction(database(), txn)));
  }

  @Override
  public <T extends @Nullable Object> T snapshot(Function<Transaction, T> work) {
    Require.notNull(work, "work");
    return scope().read(txn -> work.apply(new GraphTransaction(database(), txn)));
  }

  @Override
  public long deleteInBatches(NodeRef node) {
    Require.notNull(node, "node");
    return BatchedDelete.run(database(), node);
  }

  @Override
  public LoadReport load(LoadOptions options, Consumer<Loader> source) {
    Require.notNull(options, "options");
    Require.notNull(source, "source");
    return imaged(BulkLoad.run(database(), options, source));
  }

  @Override
  public void loadEntries(LoadOptions options, Consumer<EntryLoader> source) {
    Require.notNull(options, "options");
    Require.notNull(source, "source");
    EntryLoad.run(database(), options, source);
  }

  @Override
  public IntegrityReport check() {
    return new Integrity(database()).check();
  }

  @Override
  public IntegrityReport repair() {
    return new Integrity(database()).repair();
  }

  @Override
  public void export(OutputStream out) {
    Require.notNull(out, "out");
    Exporter.run(database(), out);
  }

  @Override
  public LoadReport restore(InputStream export, LoadOptions options, ColumnType<?>... customTypes) {
    Require.notNull(export, "export");
    Require.notNull(options, "options");
    Require.noNulls(customTypes, "customTypes");
    return imaged(Restorer.run(database(), export, options, List.of(customTypes)));
  }

  private LoadReport imaged(LoadReport report) {
    Images.of(database().store()).loaded(report.rows() + report.relations());
    return report;
  }

  @Override
  public void backup(Path folder) {
    Require.notNull(folder, "folder");
    kv().backup(folder);
  }

  @Override
  public void compact() {
    kv().compact();
    Images.of(database().store()).compact();
  }

  @Override
  public Statistics statistics() {
    return kv().statistics();
  }

  @Override
  public void close() {
    database().close();
  }
}
