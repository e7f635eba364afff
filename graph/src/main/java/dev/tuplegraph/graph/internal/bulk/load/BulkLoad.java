package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.engine.Capability;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.LoadReport;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.internal.Database;
import dev.tuplegraph.graph.internal.migrate.PendingSchema;
import dev.tuplegraph.graph.internal.report.LoadReportImpl;
import dev.tuplegraph.graph.internal.store.write.Expiry;
import dev.tuplegraph.graph.internal.store.write.RowStore;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One load: its items are staged while other writers go on, then checked and stored in one commit
 * while they wait.
 */
public final class BulkLoad implements AutoCloseable {
  /** Up to this size, writing a file costs more than an ordinary commit. */
  private static final long SMALL_BYTES = 4 << 20;

  private static final int ENTRIES_PER_SPLIT = 10_000;

  private final Store store;
  private final RowStore rows;
  private final Catalog catalog;
  private final LoadOptions options;
  private final Staging staging;

  /** Starts a load under {@code catalog}, which must be in force once the commit is prepared. */
  public BulkLoad(Database database, Catalog catalog, LoadOptions options) {
    this.store = database.store();
    this.rows = database.rows();
    this.catalog = catalog;
    this.options = options;
    this.staging = new Staging(catalog, options);
  }

  /** Loads the items that {@code source} gives. */
  public static LoadReport run(Database database, LoadOptions options, Consumer<Loader> source) {
    PendingSchema schema = schemaFor(database, options);
    try (BulkLoad load = new BulkLoad(database, schema.catalog(), options)) {
      StagingLoader intake = new StagingLoader(database.store(), load.staging);
      try {
        source.accept(intake);
      } finally {
        intake.end();
      }
      LoadReport report = load.commit(schema::write, intake::keepIds);
      schema.committed();
      return report;
    }
  }

  /** The schema that a load works under. A read-only store is refused before any item is read. */
  static PendingSchema schemaFor(Database database, LoadOptions options) {
    if (database.store().options().readOnly()) {
      throw new InvalidInputException("The store was opened read-only");
    }
    return database.migrator().pending(options.schema().orElse(null));
  }

  public Staging staging() {
    return staging;
  }

  /**
   * Checks and stores what was staged.
   *
   * @param before runs in the same transaction, before the checks
   * @param after runs in it once they have passed
   */
  public LoadReport commit(Consumer<Txn> before, Consumer<Txn> after) {
    if (catalog.tables().stream().anyMatch(TableDef::expires)) {
      store.sweeper().sweep();
    }
    Consumer<Txn> prepare = before.andThen(this::check).andThen(after);
    if (store.engine().has(Capability.INGEST)) {
      boolean small =
          staging.transactionBytes()
              <= Math.min(SMALL_BYTES, store.options().transactionLimit() / 2);
      store.writeExclusively(returning(prepare.andThen(small ? this::putAll : this::ingest)));
    } else if (options.splitting()) {
      store.write(returning(prepare));
      staging.stored().forEach(this::putInSplits);
    } else if (staging.transactionBytes() > store.options().transactionLimit()) {
      throw new LimitExceededException(
          "This load exceeds the transaction limit of %d bytes; LoadOptions.withSplitting lets it take several transactions"
              .formatted(store.options().transactionLimit()));
    } else {
      store.write(returning(prepare.andThen(this::putAll)));
    }
    BitSet rejected = staging.rejections.items();
    staging.rowItems.andNot(rejected);
    int storedRows = staging.rowItems.cardinality();
    return new LoadReportImpl(
        storedRows,
        staging.itemCount() - rejected.cardinality() - storedRows,
        rejected.cardinality());
  }

  @Override
  public void close() {
    staging.close();
  }

  private void check(Txn txn) {
    // No expired row is left to hold a key or to pass for a player.
    Expiry.purgeDue(rows.writer(txn));
    StoredNodes stored = new StoredNodes(txn, staging.types);
    ReferenceCheck references = new ReferenceCheck(staging, stored);
    references.runOnAll();
    BitSet before = staging.rejections.items();
    try (ClaimArbiter contests = new ClaimArbiter(staging.rejections, options.temporaryFolder())) {
      new ClaimCheck(txn, staging, stored, contests).run();
    }
    staging.rejections.failIfStrict();
    references.followRejectionsSince(before);
    staging.rejections.deliver();
  }

  private void ingest(Txn txn) {
    KeyRange schema = Layout.range(Layout.SCHEMA);
    if (txn.data().wrote(new KeyRange(KeyRange.TUPLES.start(), schema.start()))
        || txn.data().wrote(new KeyRange(schema.end(), KeyRange.TUPLES.end()))) {
      // A purge has deleted keys that the load may use again, and ordinary writes win over ingested
      // ones.
      put(
          txn,
          Iterators.filter(
              staging.changes(staging.stored()), change -> txn.data().wrote(change.key())));
    }
    txn.data().ingest(staging.changes(staging.stored()));
  }

  private void putAll(Txn txn) {
    put(txn, staging.changes(staging.stored()));
  }

  private void putInSplits(StoredSort sort) {
    long mostBytes = store.options().transactionLimit() / 4;
    for (Iterator<Change> changes = staging.changes(List.of(sort)); changes.hasNext(); ) {
      List<Change> split = new ArrayList<>();
      for (long bytes = 0;
          changes.hasNext() && bytes < mostBytes && split.size() < ENTRIES_PER_SPLIT; ) {
        Change change = changes.next();
        split.add(change);
        bytes +=
            Staging.ENTRY_OVERHEAD
                + change.key().length
                + Objects.requireNonNull(change.value()).length;
      }
      store.write(returning(txn -> put(txn, split.iterator())));
    }
  }

  private static void put(Txn txn, Iterator<Change> changes) {
    changes.forEachRemaining(
        change -> txn.data().put(change.key(), Objects.requireNonNull(change.value())));
  }

  private static Function<Txn, Boolean> returning(Consumer<Txn> work) {
    return txn -> {
      work.accept(txn);
      return true;
    };
  }
}
