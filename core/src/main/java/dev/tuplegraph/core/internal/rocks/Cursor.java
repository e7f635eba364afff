package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.internal.engine.Page;
import dev.tuplegraph.core.internal.engine.PageBuilder;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Snapshot;

/** An iterator and the one owner of everything it points to. One thread uses it at a time. */
final class Cursor implements AutoCloseable {
  private final RocksDB db;
  private final int boundBytes;
  private final Bound lower;
  private final Bound upper;
  private final ReadOptions options;

  /** Copying through this is cheaper than having native code allocate each array. */
  private final byte[] scratch = new byte[256];

  private @Nullable RocksIterator iterator;
  private @Nullable Snapshot iterated;

  /** It can scan the ranges whose ends have at most {@code boundBytes}. */
  Cursor(RocksDB db, int boundBytes) {
    this.db = db;
    this.boundBytes = boundBytes;
    lower = new Bound(boundBytes);
    upper = new Bound(boundBytes);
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

  /** After a failure the cursor is only good for closing. */
  Page scan(@Nullable Snapshot snapshot, KeyRange range, boolean reverse, int limit)
      throws RocksDBException {
    lower.set(range.start());
    upper.set(range.end());
    RocksIterator entries = iteratorOf(snapshot);
    if (reverse) {
      entries.seekToLast();
    } else {
      entries.seek(range.start());
    }
    PageBuilder page = new PageBuilder(limit);
    while (entries.isValid()) {
      if (!page.add(key(entries), value(entries))) {
        return page.build();
      } else if (reverse) {
        entries.prev();
      } else {
        entries.next();
      }
    }
    // A read error looks like the end of the data until the status is asked for.
    entries.status();
    return page.build();
  }

  /** Drops the iterator, and with it the hold on the files and memtables that it reads. */
  void release() {
    if (iterator != null) {
      iterator.close();
      iterator = null;
    }
  }

  @SuppressWarnings("ReferenceEquality") // A released snapshot's native address is used again.
  private RocksIterator iteratorOf(@Nullable Snapshot snapshot) {
    if (iterator == null || iterated != snapshot) {
      release();
      iterator = db.newIterator(options.setSnapshot(snapshot));
      iterated = snapshot;
    }
    return iterator;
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
