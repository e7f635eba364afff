package dev.tuplegraph.core.internal.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.engine.Page;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Decoded values by key, shared by all transactions. A read through it gives the same result, and
 * the same conflicts, as a read from the engine. Without a feed or a budget it keeps nothing.
 */
public final class SnapshotCache {
  private static final int ENTRY_OVERHEAD = 176;
  private static final int PAGE_ENTRY_OVERHEAD = 72;

  /** Marks the entries that hold a whole range. */
  private static final Decoder<byte[]> RANGE = (key, value) -> value;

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
  }

  private record Cached(Decoder<?> decoder, @Nullable Object value, long version, int weight) {}

  private final @Nullable Cache<ByteKey, Cached> entries;
  private final ChangeClock clock;
  private final @Nullable Invalidator invalidator;
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();

  SnapshotCache(Engine engine, long bytes) {
    long clockBytes = bytes / 32;
    clock = new ChangeClock(clockBytes);
    Optional<CommitFeed> feed = engine.feed().filter(present -> bytes > 0);
    invalidator = feed.map(commits -> Invalidator.subscribe(commits, clock)).orElse(null);
    entries =
        feed.isEmpty()
            ? null
            : Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(bytes - clockBytes)
                .weigher((ByteKey key, Cached cached) -> cached.weight())
                .build();
  }

  /** Returns the decoded value of {@code key}, or null if it is absent, which is cached too. */
  public <V> @Nullable V get(Txn txn, byte[] key, Decoder<V> decoder) {
    Cached cached = find(txn.data(), key, decoder);
    return cached != null
        ? valueOf(cached, decoder)
        : fill(txn.data(), key, txn.data().get(key), decoder);
  }

  /** As {@link #get} for each key, with one call to the engine for all that are not cached. */
  public <V> List<@Nullable V> getMany(Txn txn, List<byte[]> keys, Decoder<V> decoder) {
    List<@Nullable V> values = new ArrayList<>(keys.size());
    List<byte[]> missing = new ArrayList<>();
    int[] positions = new int[keys.size()];
    for (byte[] key : keys) {
      Cached cached = find(txn.data(), key, decoder);
      if (cached == null) {
        positions[missing.size()] = values.size();
        missing.add(key);
      }
      values.add(cached == null ? null : valueOf(cached, decoder));
    }
    List<byte @Nullable []> stored = txn.data().getMany(missing);
    for (int i = 0; i < missing.size(); i++) {
      values.set(positions[i], fill(txn.data(), missing.get(i), stored.get(i), decoder));
    }
    return values;
  }

  /**
   * Scans the {@linkplain KeyRange#subtree subtree} of {@code prefix} forwards, and keeps the page
   * if it is all there is. A kept page may exceed the limit. From then on each write under the same
   * first key part costs a little more.
   */
  public Page scan(Txn txn, byte[] prefix, int limit) {
    EngineTransaction data = txn.data();
    KeyRange range = KeyRange.subtree(prefix);
    if (entries == null
        || invalidator == null
        || data.wrote(range)
        || data.snapshotVersion() < invalidator.followedSince(prefix)) {
      return data.scan(range, false, limit);
    }
    ByteKey id = new ByteKey(prefix);
    Cached cached = valid(data, id, RANGE);
    if (cached != null && cached.value() instanceof Page whole) {
      data.recordRead(range);
      return whole;
    }
    Page page = data.scan(range, false, limit);
    if (!page.more()) {
      int weight = 0;
      for (KeyValue entry : page.entries()) {
        weight += PAGE_ENTRY_OVERHEAD + entry.key().length + entry.value().length;
      }
      keep(data, id, RANGE, new Page(List.copyOf(page.entries()), false), weight);
    }
    return page;
  }

  public long hits() {
    return hits.sum();
  }

  public long misses() {
    return misses.sum();
  }

  private @Nullable Cached find(EngineTransaction data, byte[] key, Decoder<?> decoder) {
    Cached cached =
        entries == null || data.wrote(key) ? null : valid(data, new ByteKey(key), decoder);
    if (cached != null) {
      data.recordRead(key);
    }
    return cached;
  }

  private @Nullable Cached valid(EngineTransaction data, ByteKey id, Decoder<?> decoder) {
    Cached cached = entries == null ? null : entries.getIfPresent(id);
    if (cached == null
        || cached.decoder() != decoder
        || !clock.unchanged(id.hashCode(), cached.version(), data.snapshotVersion())) {
      misses.increment();
      return null;
    }
    hits.increment();
    return cached;
  }

  private <V> @Nullable V fill(
      EngineTransaction data, byte[] key, byte @Nullable [] stored, Decoder<V> decoder) {
    V value = stored == null ? null : decoder.decode(key, stored);
    if (entries != null && !data.wrote(key)) {
      keep(data, new ByteKey(key), decoder, value, stored == null ? 0 : decoder.weigh(stored));
    }
    return value;
  }

  private void keep(
      EngineTransaction data, ByteKey id, Decoder<?> decoder, @Nullable Object value, int weight) {
    long version = data.snapshotVersion();
    if (entries != null && clock.unchanged(id.hashCode(), version, version)) {
      entries.put(
          id, new Cached(decoder, value, version, ENTRY_OVERHEAD + id.bytes().length + weight));
    }
  }

  @SuppressWarnings({"unchecked", "UnusedVariable"}) // The entry was made by this very decoder.
  private static <V> @Nullable V valueOf(Cached cached, Decoder<V> decoder) {
    return (V) cached.value();
  }
}
