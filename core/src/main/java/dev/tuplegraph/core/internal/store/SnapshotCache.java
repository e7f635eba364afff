package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.ScanPage;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.CacheTable.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Decoded values by key, shared by all transactions. A read through it gives the same result, and
 * the same conflicts, as a read from the engine. Without a feed or a budget it keeps nothing.
 */
public final class SnapshotCache {
  private static final int ARRAY_OVERHEAD = 20;

  /** Keeps values as they are stored. */
  public static final Decoder<byte[]> RAW =
      new Decoder<>() {
        @Override
        public byte[] decode(byte[] key, byte[] value) {
          return value;
        }

        @Override
        public int weigh(byte[] value) {
          return ARRAY_OVERHEAD + value.length;
        }
      };

  /** The form of the entries that hold a whole range. */
  private static final Object RANGE = new Object();

  /**
   * Turns a stored value into an immutable object that depends on nothing else, not even the time.
   * An entry serves only the decoder instance that made it.
   */
  @FunctionalInterface
  public interface Decoder<V> {
    V decode(byte[] key, byte[] value);

    /** About how much heap the decoded form of {@code value} takes. */
    default int weigh(byte[] value) {
      return 64 + 4 * value.length;
    }

    /** The same, for a decoder that can tell better from what {@code value} was decoded to. */
    default int weigh(byte[] value, V decoded) {
      return weigh(value);
    }
  }

  /** The entries and what keeps them current. */
  private record Shelf(CacheTable entries, Invalidator invalidator) {}

  private final @Nullable Shelf shelf;
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();

  SnapshotCache(Engine engine, long bytes) {
    CommitFeed feed = bytes > 0 ? engine.feed().orElse(null) : null;
    if (feed == null) {
      shelf = null;
    } else {
      CacheTable entries = new CacheTable(bytes);
      shelf = new Shelf(entries, Invalidator.subscribe(feed, entries));
    }
  }

  /** Returns the decoded value of {@code key}, or null if it is absent, which is cached too. */
  public <V> @Nullable V get(Txn txn, byte[] key, Decoder<V> decoder) {
    Entry cached = find(txn.data(), key, decoder);
    return cached != null ? valueOf(cached, decoder) : fill(txn.data(), key, txn.get(key), decoder);
  }

  /** As {@link #get} for each key, with one call to the engine for all that are not cached. */
  public <V> List<@Nullable V> getMany(Txn txn, List<byte[]> keys, Decoder<V> decoder) {
    EngineTransaction data = txn.data();
    @Nullable Entry[] found =
        shelf == null
            ? new Entry[keys.size()]
            : shelf.entries().findMany(keys, decoder, data.snapshotVersion());
    List<@Nullable V> values = new ArrayList<>(keys.size());
    List<byte[]> missing = new ArrayList<>();
    int[] positions = new int[keys.size()];
    for (int i = 0; i < found.length; i++) {
      byte[] key = keys.get(i);
      Entry cached = found[i];
      if (cached == null || data.wrote(key)) {
        positions[missing.size()] = i;
        missing.add(key);
        values.add(null);
      } else {
        data.recordRead(key);
        values.add(valueOf(cached, decoder));
      }
    }
    if (shelf != null) {
      hits.add(keys.size() - (long) missing.size());
      misses.add(missing.size());
    }
    List<byte @Nullable []> stored = txn.getMany(missing);
    for (int i = 0; i < missing.size(); i++) {
      values.set(positions[i], fill(data, missing.get(i), stored.get(i), decoder));
    }
    return values;
  }

  /**
   * Scans the {@linkplain KeyRange#subtree subtree} of {@code prefix} forwards, and keeps the page
   * if it is all there is. A kept page may exceed the limit. From then on each write under the same
   * first key part costs a little more.
   */
  public ScanPage scan(Txn txn, byte[] prefix, int limit) {
    EngineTransaction data = txn.data();
    KeyRange range = KeyRange.subtree(prefix);
    if (shelf == null
        || data.wrote(range)
        || data.snapshotVersion() < shelf.invalidator().followedSince(prefix)) {
      return data.scan(range, false, limit);
    }
    Entry cached = valid(shelf.entries(), data, prefix, RANGE);
    if (cached != null && cached.value instanceof byte[] packed) {
      data.recordRead(range);
      return PackedPage.unpack(prefix, packed);
    }
    ScanPage page = data.scan(range, false, limit);
    if (!page.more()) {
      byte[] packed = PackedPage.pack(prefix, page);
      int hash = Bytes.hash(prefix, prefix.length);
      shelf
          .entries()
          .offer(new Entry(prefix, hash, RANGE, packed, data.snapshotVersion(), RAW.weigh(packed)));
    }
    return page;
  }

  /** About how much heap it takes. */
  public long heapBytes() {
    return shelf == null ? 0 : shelf.entries().heapBytes();
  }

  /**
   * Hears that another cache is short of so many bytes, and drops about as much if that is unused.
   */
  public void makeRoom(int bytes) {
    if (shelf != null) {
      shelf.entries().age(bytes);
    }
  }

  /** Sets the one listener that is told, now and then, that it has grown. */
  public void onGrowth(Runnable listener) {
    if (shelf != null) {
      shelf.entries().onGrowth(listener);
    }
  }

  public long hits() {
    return hits.sum();
  }

  long misses() {
    return misses.sum();
  }

  private @Nullable Entry find(EngineTransaction data, byte[] key, Decoder<?> decoder) {
    Entry cached =
        shelf == null || data.wrote(key) ? null : valid(shelf.entries(), data, key, decoder);
    if (cached != null) {
      data.recordRead(key);
    }
    return cached;
  }

  private @Nullable Entry valid(
      CacheTable entries, EngineTransaction data, byte[] key, Object form) {
    Entry cached = entries.find(key, Bytes.hash(key, key.length), form, data.snapshotVersion());
    (cached == null ? misses : hits).increment();
    return cached;
  }

  private <V> @Nullable V fill(
      EngineTransaction data, byte[] key, byte @Nullable [] stored, Decoder<V> decoder) {
    V value = stored == null ? null : decoder.decode(key, stored);
    if (shelf != null && !data.wrote(key)) {
      int weight = stored == null || value == null ? 0 : decoder.weigh(stored, value);
      shelf
          .entries()
          .offer(
              new Entry(
                  key,
                  Bytes.hash(key, key.length),
                  decoder,
                  value,
                  data.snapshotVersion(),
                  weight));
    }
    return value;
  }

  @SuppressWarnings({"unchecked", "UnusedVariable"}) // The entry was made by this very decoder.
  private static <V> @Nullable V valueOf(Entry cached, Decoder<V> decoder) {
    return (V) cached.value;
  }
}
