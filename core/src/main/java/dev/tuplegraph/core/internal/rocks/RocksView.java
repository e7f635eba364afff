package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.internal.engine.GapScan;
import dev.tuplegraph.core.internal.engine.Gaps;
import dev.tuplegraph.core.internal.engine.ScanPage;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.local.Storage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.Snapshot;

/** A RocksDB snapshot. Each call borrows its cursor and gives it back, so none can leak. */
final class RocksView implements Storage.View {
  /** Below this, a batch costs more to set up than it saves. */
  private static final int MIN_BATCH = 4;

  /** Whoever asks for pages this large passes through once, so their blocks are not cached. */
  private static final int BULK_PAGE = 8192;

  private final RocksDB db;
  private final CursorPool cursors;
  private final Path folder;
  private final Set<RocksView> registry;
  private final NativeCallGate gate = new NativeCallGate();
  private final @Nullable Snapshot snapshot;
  private final ReadOptions pointReads;
  private final GapTracker tracker;
  private final long writes;

  /** Two scans that add to it at once can lose a gap, which a later scan finds again. */
  private volatile Gaps gaps;

  /** A secondary instance has no snapshots and needs none, as it stands still. */
  RocksView(
      RocksDB db,
      CursorPool cursors,
      Path folder,
      boolean secondary,
      Set<RocksView> registry,
      GapTracker tracker,
      GapTracker.State state) {
    this.tracker = tracker;
    writes = state.writes();
    gaps = state.gaps();
    this.db = db;
    this.cursors = cursors;
    this.folder = folder;
    this.registry = registry;
    snapshot = secondary ? null : db.getSnapshot();
    pointReads = new ReadOptions().setSnapshot(snapshot);
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    gate.enter();
    try {
      return db.get(pointReads, key);
    } catch (RocksDBException e) {
      throw RocksErrors.translate(folder, e);
    } finally {
      gate.exit();
    }
  }

  @Override
  public List<byte @Nullable []> getMany(List<byte[]> keys) {
    if (keys.size() < MIN_BATCH) {
      return Storage.View.super.getMany(keys);
    }
    gate.enter();
    try {
      List<byte @Nullable []> values = new ArrayList<>(keys.size());
      // A batch reads an absent key twice, and keys tend to be all absent or all there.
      for (boolean absent = true; absent && values.size() < keys.size(); ) {
        byte[] value = db.get(pointReads, keys.get(values.size()));
        values.add(value);
        absent = value == null;
      }
      if (values.size() < keys.size()) {
        readBatch(keys.subList(values.size(), keys.size()), values);
      }
      return values;
    } catch (RocksDBException e) {
      throw RocksErrors.translate(folder, e);
    } finally {
      gate.exit();
    }
  }

  private void readBatch(List<byte[]> keys, List<byte @Nullable []> values)
      throws RocksDBException {
    List<byte @Nullable []> found = db.multiGetAsList(pointReads, keys);
    for (int i = 0; i < keys.size(); i++) {
      // The batch call gives null for a failed read too; a single read tells the two apart.
      byte[] value = found.get(i);
      values.add(value != null ? value : db.get(pointReads, keys.get(i)));
    }
  }

  @Override
  public ScanPage scan(KeyRange range, boolean reverse, int limit) {
    return withCursor(
        cursor -> {
          cursor.fillCache(limit < BULK_PAGE);
          return scan(cursor, range, reverse, limit);
        });
  }

  @Override
  public List<ScanPage> scanMany(List<KeyRange> ranges, int limit) {
    return withCursor(
        cursor -> {
          cursor.fillCache(true);
          List<ScanPage> pages = new ArrayList<>(ranges.size());
          for (KeyRange range : ranges) {
            pages.add(scan(cursor, range, false, limit));
          }
          return pages;
        });
  }

  private ScanPage scan(Cursor cursor, KeyRange range, boolean reverse, int limit)
      throws RocksDBException {
    return new GapScan<>(cursor.walker(snapshot), gaps, reverse)
        .scan(range, limit, gap -> remember(gap, cursor, reverse));
  }

  /** Keeps a gap for this view's later scans, and offers it to the views to come. */
  private void remember(KeyRange gap, Cursor cursor, boolean reverse) throws RocksDBException {
    Gaps before = gaps;
    gaps = before.with(gap);
    tracker.adopt(
        gap, writes, known -> new GapScan<>(cursor.walker(null), known, reverse).emptyStart(gap));
  }

  private <T> T withCursor(CursorPool.Use<T> use) {
    gate.enter();
    try {
      return cursors.with(use);
    } catch (RocksDBException e) {
      throw RocksErrors.translate(folder, e);
    } finally {
      gate.exit();
    }
  }

  /** Synchronized so that the database's closing waits for a close that is under way. */
  @Override
  public synchronized void close() {
    if (gate.shut()) {
      pointReads.close();
      if (snapshot != null) {
        db.releaseSnapshot(snapshot);
      }
      registry.remove(this);
    }
  }
}
