package dev.tuplegraph.core.internal.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.core.internal.key.Bytes;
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
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();

  SnapshotCache(Engine engine, long bytes) {
    long clockBytes = bytes / 32;
    clock = new ChangeClock(clockBytes);
    Optional<CommitFeed> feed = engine.feed().filter(present -> bytes > 0);
    feed.ifPresent(commits -> commits.subscribe(new Invalidator(clock)));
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

  public long hits() {
    return hits.sum();
  }

  public long misses() {
    return misses.sum();
  }

  private @Nullable Cached find(EngineTransaction data, byte[] key, Decoder<?> decoder) {
    if (entries == null || data.wrote(key)) {
      return null;
    }
    ByteKey id = new ByteKey(key);
    Cached cached = entries.getIfPresent(id);
    if (cached == null
        || cached.decoder() != decoder
        || !clock.unchanged(id.hashCode(), cached.version(), data.snapshotVersion())) {
      misses.increment();
      return null;
    }
    hits.increment();
    data.recordRead(key);
    return cached;
  }

  private <V> @Nullable V fill(
      EngineTransaction data, byte[] key, byte @Nullable [] stored, Decoder<V> decoder) {
    V value = stored == null ? null : decoder.decode(key, stored);
    if (entries != null && !data.wrote(key)) {
      ByteKey id = new ByteKey(key);
      long version = data.snapshotVersion();
      if (clock.unchanged(id.hashCode(), version, version)) {
        int weight = ENTRY_OVERHEAD + key.length + (stored == null ? 0 : decoder.weigh(stored));
        entries.put(id, new Cached(decoder, value, version, weight));
      }
    }
    return value;
  }

  @SuppressWarnings({"unchecked", "UnusedVariable"}) // The entry was made by this very decoder.
  private static <V> @Nullable V valueOf(Cached cached, Decoder<V> decoder) {
    return (V) cached.value();
  }

  private record Invalidator(ChangeClock clock) implements CommitFeed.Listener {
    @Override
    public void beforeVisible(Commit commit) {
      for (Change change : commit.changes()) {
        clock.touch(Bytes.hash(change.key(), change.key().length), commit.version());
      }
      if (!commit.ranges().isEmpty()) {
        clock.touchAll(commit.version());
      }
    }
  }
}
