package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.internal.engine.Page;
import dev.tuplegraph.core.internal.engine.PageBuilder;
import dev.tuplegraph.core.internal.key.Bytes;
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
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Snapshot;

/** A RocksDB snapshot. No iterator outlives the call that made it, so none can leak. */
final class RocksView implements Storage.View {
  /** Below this, a batch costs more to set up than it saves. */
  private static final int MIN_BATCH = 4;

  private final RocksDB db;
  private final Path folder;
  private final Set<RocksView> registry;
  private final Gate gate = new Gate();
  private final @Nullable Snapshot snapshot;
  private final ReadOptions pointReads;

  /** A secondary instance has no snapshots and needs none, as it stands still. */
  RocksView(RocksDB db, Path folder, boolean secondary, Set<RocksView> registry) {
    this.db = db;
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
      List<byte @Nullable []> values = new ArrayList<>(db.multiGetAsList(pointReads, keys));
      for (int i = 0; i < values.size(); i++) {
        // The batch call gives null for a failed read too; a single read tells the two apart.
        if (values.get(i) == null) {
          values.set(i, db.get(pointReads, keys.get(i)));
        }
      }
      return values;
    } catch (RocksDBException e) {
      throw RocksErrors.translate(folder, e);
    } finally {
      gate.exit();
    }
  }

  @Override
  public Page scan(KeyRange range, boolean reverse, int limit) {
    return scanWithin(range, List.of(range), reverse, limit).get(0);
  }

  @Override
  public List<Page> scanMany(List<KeyRange> ranges, int limit) {
    byte[] start = ranges.get(0).start();
    byte[] end = ranges.get(0).end();
    for (KeyRange range : ranges) {
      start = Bytes.min(start, range.start());
      end = Bytes.max(end, range.end());
    }
    return scanWithin(new KeyRange(start, end), ranges, false, limit);
  }

  /** Reads the ranges with one iterator. A reverse scan has one range, equal to the bounds. */
  private List<Page> scanWithin(
      KeyRange bounds, List<KeyRange> ranges, boolean reverse, int limit) {
    gate.enter();
    try (Slice lower = new Slice(bounds.start());
        Slice upper = new Slice(bounds.end());
        ReadOptions options =
            new ReadOptions()
                .setSnapshot(snapshot)
                .setIterateLowerBound(lower)
                .setIterateUpperBound(upper);
        RocksIterator iterator = db.newIterator(options)) {
      List<Page> pages = new ArrayList<>(ranges.size());
      for (KeyRange range : ranges) {
        pages.add(read(iterator, range, reverse, limit));
      }
      return pages;
    } catch (RocksDBException e) {
      throw RocksErrors.translate(folder, e);
    } finally {
      gate.exit();
    }
  }

  private static Page read(RocksIterator iterator, KeyRange range, boolean reverse, int limit)
      throws RocksDBException {
    PageBuilder page = new PageBuilder(limit);
    if (reverse) {
      iterator.seekToLast();
    } else {
      iterator.seek(range.start());
    }
    while (iterator.isValid()) {
      byte[] key = iterator.key();
      if (Bytes.compare(key, range.end()) >= 0 || !page.add(key, iterator.value())) {
        return page.build();
      }
      if (reverse) {
        iterator.prev();
      } else {
        iterator.next();
      }
    }
    // A read error looks like the end of the data until the status is asked for.
    iterator.status();
    return page.build();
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
