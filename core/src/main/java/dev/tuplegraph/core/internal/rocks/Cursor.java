package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.internal.engine.GapScan;
import dev.tuplegraph.core.internal.engine.PageBuilder;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Snapshot;
import org.rocksdb.Status;

/** An iterator and the one owner of everything it points to. One thread uses it at a time. */
final class Cursor implements AutoCloseable {
  /** How many deleted or replaced records in a row cost more to walk than to note as a gap. */
  private static final int LONG_RUN = 128;

  private static final int NO_LIMIT = 0;
  private static final int LEAST_BOUND_BYTES = 256;

  private final RocksDB db;
  private final ReadOptions options;
  private int boundBytes = LEAST_BOUND_BYTES;
  private IteratorBound lower = new IteratorBound(LEAST_BOUND_BYTES);
  private IteratorBound upper = new IteratorBound(LEAST_BOUND_BYTES);

  /** Copying through this is cheaper than having native code allocate each array. */
  private final byte[] scratch = new byte[256];

  private @Nullable RocksIterator iterator;
  private @Nullable Snapshot iterated;
  private boolean fillsCache = true;

  Cursor(RocksDB db) {
    this.db = db;
    options =
        new ReadOptions()
            .setIterateLowerBound(lower.slice())
            .setIterateUpperBound(upper.slice())
            // Otherwise the thread that closes an iterator deletes the files that it held.
            .setBackgroundPurgeOnIteratorCleanup(true);
  }

  int boundBytes() {
    return boundBytes;
  }

  /** Sets whether the walks from now on leave the blocks that they read in the cache. */
  void fillCache(boolean fill) {
    if (fill != fillsCache) {
      release();
      options.setFillCache(fill);
      fillsCache = fill;
    }
  }

  /**
   * Reads the snapshot. Given none, a patient walk reads the latest state. After a failure the
   * cursor is only good for closing.
   */
  GapScan.Walker<RocksDBException> walker(@Nullable Snapshot snapshot) {
    return (page, range, reverse, patient) -> {
      makeRoomFor(Math.max(range.start().length, range.end().length));
      lower.set(range.start());
      upper.set(range.end());
      if (patient) {
        try (RocksIterator entries = newIterator(snapshot, NO_LIMIT)) {
          fill(page, entries, range, reverse);
          return true;
        }
      }
      try {
        fill(page, iteratorOf(snapshot), range, reverse);
        return true;
      } catch (RocksDBException e) {
        if (RocksErrors.hasCode(e, Status.Code.Incomplete)) {
          return false;
        }
        throw e;
      }
    };
  }

  private void makeRoomFor(int keyBytes) {
    if (keyBytes > boundBytes) {
      release();
      lower.close();
      upper.close();
      boundBytes = 2 * keyBytes;
      lower = new IteratorBound(boundBytes);
      upper = new IteratorBound(boundBytes);
      options.setIterateLowerBound(lower.slice()).setIterateUpperBound(upper.slice());
    }
  }

  private void fill(PageBuilder page, RocksIterator entries, KeyRange range, boolean reverse)
      throws RocksDBException {
    if (reverse) {
      entries.seekToLast();
    } else {
      entries.seek(range.start());
    }
    while (entries.isValid()) {
      if (!page.add(key(entries), value(entries))) {
        return;
      } else if (reverse) {
        entries.prev();
      } else {
        entries.next();
      }
    }
    // A read error looks like the end of the data until the status is asked for.
    entries.status();
  }

  /** Drops the iterator, and with it the hold on the files and memtables that it reads. */
  void release() {
    if (iterator != null) {
      iterator.close();
      iterator = null;
    }
  }

  @SuppressWarnings("ReferenceEquality") // A released snapshot's native address is used again.
  private RocksIterator iteratorOf(@Nullable Snapshot snapshot) throws RocksDBException {
    if (iterator != null && iterated != snapshot && snapshot != null) {
      // Far cheaper than a new iterator, unless the files have changed.
      iterator.refresh(snapshot);
    } else if (iterator == null || iterated != snapshot) {
      release();
      iterator = newIterator(snapshot, LONG_RUN);
    }
    iterated = snapshot;
    return iterator;
  }

  private RocksIterator newIterator(@Nullable Snapshot snapshot, int maxHiddenInARow) {
    return db.newIterator(
        options.setSnapshot(snapshot).setMaxSkippableInternalKeys(maxHiddenInARow));
  }

  private byte[] key(RocksIterator entries) {
    int length = entries.key(scratch);
    return length <= scratch.length ? Arrays.copyOf(scratch, length) : entries.key();
  }

  private byte[] value(RocksIterator entries) {
    int length = entries.value(scratch);
    return length <= scratch.length ? Arrays.copyOf(scratch, length) : entries.value();
  }

  @Override
  public void close() {
    release();
    options.close();
    lower.close();
    upper.close();
  }
}
