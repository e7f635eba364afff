package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.RangeSet;
import dev.tuplegraph.core.internal.local.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** A plain RocksDB database with one column family, so that one ingest covers every kind of key. */
public final class RocksStorage implements Storage {
  private final Path folder;
  private final RocksSettings settings;
  private final RocksDB db;
  private final @Nullable Path secondaryLogs;
  private final RocksWriter writer;
  private final CursorPool cursors;
  private final Compactor compactor;
  private final Reclaimer reclaimer;
  private final Set<RocksView> views = ConcurrentHashMap.newKeySet();
  private final GapTracker gaps = new GapTracker();
  private final NativeCallGate gate = new NativeCallGate();
  private boolean closed;
  private OptionalLong writesAtClose = OptionalLong.empty();

  private RocksStorage(Path folder, RocksSettings settings, RocksDB db, @Nullable Path logs) {
    this.folder = folder;
    this.settings = settings;
    this.db = db;
    this.secondaryLogs = logs;
    writer = new RocksWriter(db, folder, settings.memtableBytes());
    cursors = new CursorPool(db);
    compactor = new Compactor(db, settings.options());
    reclaimer = new Reclaimer(db, folder, writer, compactor, this::run);
  }

  public static RocksStorage open(Path path, StoreOptions options) {
    NativeLibrary.load();
    StoreFolder folder = StoreFolder.prepare(path, options.createIfMissing());
    RocksSettings settings = new RocksSettings(options, folder.isNew());
    try {
      return options.readOnly()
          ? openReader(folder.path(), settings)
          : openWriter(folder, settings);
    } catch (RuntimeException e) {
      settings.close();
      throw e;
    }
  }

  private static RocksStorage openWriter(StoreFolder folder, RocksSettings settings) {
    RocksDB db = Opener.writer(settings.options(), folder);
    try {
      if (folder.isNew()) {
        folder.markCreated();
      }
      FolderCheck.recordManifest(db, folder.path());
      SortedIngest.discardLeftovers(folder.path());
      RocksStorage storage = new RocksStorage(folder.path(), settings, db, null);
      storage.reclaimer.resume();
      return storage;
    } catch (RuntimeException e) {
      db.close();
      throw e;
    }
  }

  private static RocksStorage openReader(Path folder, RocksSettings settings) {
    Path logs;
    try {
      logs = Files.createTempDirectory("tuplegraph-reader");
    } catch (IOException e) {
      throw new StorageException("A reader needs a writable temporary folder: " + e, e);
    }
    try {
      return new RocksStorage(
          folder, settings, Opener.reader(settings.options(), folder, logs), logs);
    } catch (RuntimeException e) {
      StoreFolder.deleteScratch(logs);
      throw e;
    }
  }

  @Override
  public View view() {
    return call(
        () -> {
          RocksView view =
              gaps.withLatest(
                  state ->
                      new RocksView(
                          db, cursors, folder, secondaryLogs != null, views, gaps, state));
          views.add(view);
          return view;
        });
  }

  @Override
  public void write(List<KeyRange> cleared, List<Change> changes) {
    run(
        () -> {
          gaps.write(cleared, changes, () -> writer.write(cleared, changes));
          reclaimer.written(cleared, changes);
        });
  }

  @Override
  public void ingest(Iterator<Change> sorted) {
    run(
        () -> {
          gaps.writeAnywhere(
              () -> SortedIngest.run(db, settings.options(), folder, sorted, writer::sync));
          FolderCheck.recordManifest(db, folder);
        });
  }

  @Override
  public void sync() {
    run(writer::sync);
  }

  @Override
  public void compact() {
    run(
        () -> {
          cursors.releaseFiles();
          writer.endLog(0);
          compactor.compact(RangeSet.of(List.of(KeyRange.ALL)));
          cursors.releaseFiles();
        });
  }

  /** Moves what is in memory to table files, as happens anyway when there is enough. */
  public void flush() {
    run(writer::flush);
  }

  @Override
  public Optional<Path> folder() {
    return Optional.of(folder);
  }

  @Override
  public synchronized OptionalLong writes() {
    return closed ? writesAtClose : OptionalLong.of(call(db::getLatestSequenceNumber));
  }

  @Override
  public Map<String, Long> sizes() {
    return call(
        () ->
            Map.of(
                "diskBytes", db.getLongProperty("rocksdb.total-sst-files-size"),
                "memtableBytes", db.getLongProperty("rocksdb.cur-size-all-mem-tables"),
                "blockCacheBytes", settings.cacheUsage(),
                "estimatedKeys", db.getLongProperty("rocksdb.estimate-num-keys"),
                "snapshots", db.getLongProperty("rocksdb.num-snapshots")));
  }

  /**
   * Drains the running calls, frees the snapshots and cursors, then the database, then its
   * settings.
   */
  @Override
  public synchronized void close() {
    compactor.stop();
    if (!gate.shut()) {
      return;
    }
    closed = true;
    views.forEach(RocksView::close);
    cursors.close();
    try (settings;
        writer;
        db) {
      if (secondaryLogs == null) {
        reclaimer.close();
        writer.finish();
      }
      long writes = db.getLatestSequenceNumber();
      db.closeE();
      writesAtClose = OptionalLong.of(writes);
    } catch (RocksDBException e) {
      throw RocksErrors.translate(folder, e);
    } finally {
      if (secondaryLogs != null) {
        StoreFolder.deleteScratch(secondaryLogs);
      }
    }
  }

  private <T> T call(NativeCall<T> call) {
    gate.enter();
    try {
      return call.run();
    } catch (RocksDBException e) {
      throw RocksErrors.translate(folder, e);
    } finally {
      gate.exit();
    }
  }

  private void run(NativeAction action) {
    call(
        () -> {
          action.run();
          return true;
        });
  }

  private interface NativeCall<T> {
    T run() throws RocksDBException;
  }
}
