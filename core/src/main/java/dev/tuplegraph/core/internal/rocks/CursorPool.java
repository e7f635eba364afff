package dev.tuplegraph.core.internal.rocks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/**
 * Lends cursors, since making an iterator costs as much as a short scan. An iterator keeps files
 * that compaction has replaced on disk, so none is kept for much more than a second. Thread-safe.
 */
final class CursorPool implements AutoCloseable {
  private static final int MAX_IDLE = 32;
  private static final int LEAST_BOUND_BYTES = 256;
  private static final Executor LATER = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS);

  /** Work with a cursor, which it must not keep. */
  interface Use<T> {
    T apply(Cursor cursor) throws RocksDBException;
  }

  private final RocksDB db;
  private final Deque<Cursor> idle = new ArrayDeque<>();
  private boolean releasePlanned;
  private volatile int releases;

  CursorPool(RocksDB db) {
    this.db = db;
  }

  /** The caller must keep the pool from being closed meanwhile. */
  <T> T with(int boundBytes, Use<T> use) throws RocksDBException {
    int releasesBefore = releases;
    Cursor cursor = take(boundBytes);
    boolean kept = false;
    try {
      T result = use.apply(cursor);
      if (releases != releasesBefore) {
        cursor.release();
      }
      kept = keep(cursor);
      return result;
    } finally {
      if (!kept) {
        cursor.close();
      }
    }
  }

  private Cursor take(int boundBytes) {
    Cursor cursor = poll();
    if (cursor != null && cursor.boundBytes() >= boundBytes) {
      return cursor;
    } else if (cursor != null) {
      cursor.close();
    }
    return new Cursor(db, Math.max(LEAST_BOUND_BYTES, 2 * boundBytes));
  }

  private synchronized @Nullable Cursor poll() {
    return idle.poll();
  }

  private synchronized boolean keep(Cursor cursor) {
    if (!releasePlanned) {
      LATER.execute(this::releaseIdle);
      releasePlanned = true;
    }
    return idle.size() < MAX_IDLE && idle.offerFirst(cursor);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this method writes it.
  private synchronized void releaseIdle() {
    releasePlanned = false;
    releases++;
    idle.forEach(Cursor::release);
  }

  @Override
  public synchronized void close() {
    idle.forEach(Cursor::close);
    idle.clear();
  }
}
