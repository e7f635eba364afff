package dev.tuplegraph.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.local.LocalEngine;
import dev.tuplegraph.core.internal.rocks.RocksStorage;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.testing.FakeClock;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A store on RocksDB and a sorted map, which every method changes alike and compares. */
final class KvModel implements AutoCloseable {
  private final Path folder;
  private final FakeClock clock = new FakeClock();
  private final NavigableMap<Key, Entry<Object>> model = new TreeMap<>();
  private Versionstamp latest = Versionstamp.PENDING;
  private RocksStorage storage;
  private Store store;
  private Kv kv;

  KvModel(Path folder) {
    this.folder = folder;
    open();
  }

  private void open() {
    StoreOptions options =
        StoreOptions.defaults().withDurability(Durability.BUFFERED).withClock(clock);
    storage = RocksStorage.open(folder, options);
    store = Store.open(new LocalEngine(storage, options), options);
    store.sweeper().pause();
    kv = ScopedKv.owning(store);
  }

  void reopen() {
    close();
    open();
  }

  void flush() {
    storage.flush();
  }

  void pass(int seconds) {
    clock.advance(Duration.ofSeconds(seconds));
    model.values().removeIf(e -> e.expiresAt() != null && !e.expiresAt().isAfter(clock.instant()));
  }

  void sweep() {
    store.sweeper().sweep();
    int stored = store.read(txn -> txn.data().scan(KeyRange.TUPLES, false, 9999).entries().size());
    assertThat(stored).isEqualTo(model.size());
  }

  /** Zero seconds stands for no expiry. */
  void set(Key key, int seconds) {
    Object value = seconds % 2 == 0 ? U64.of(seconds) : latest.toString();
    Duration expireIn = Duration.ofSeconds(seconds);
    put(key, value, seconds == 0 ? kv.set(key, value) : kv.set(key, value, expireIn), seconds);
  }

  void expire(Key key, int seconds) {
    boolean present =
        seconds == 0 ? kv.clearExpiry(key) : kv.expireIn(key, Duration.ofSeconds(seconds));
    assertThat(present).isEqualTo(model.containsKey(key));
    if (present) {
      put(key, model.get(key).value(), kv.get(key, Object.class).versionstamp(), seconds);
    }
  }

  void delete(Key key) {
    kv.delete(key);
    model.remove(key);
  }

  /** Adds to one key if another is absent. */
  void sumUnless(Key key, Key guard) {
    AtomicOperation sum = kv.atomic().check(guard, null).sum(key, 3);
    Object old = expected(key).orElse(U64.of(0));
    if (model.containsKey(guard)) {
      assertThat(sum.commit().ok()).isFalse();
    } else if (old instanceof U64 number) {
      put(key, U64.of(number.bits() + 3), sum.commit().versionstamp(), 0);
    } else {
      assertThatThrownBy(sum::commit).isInstanceOf(InvalidInputException.class);
    }
  }

  void deleteAll(Selector selector) {
    kv.deleteAll(selector);
    selected(selector).limit(selector.limit()).toList().forEach(entry -> model.remove(entry.key()));
  }

  /** Reads the whole selection in pages of the selector's limit. */
  void page(Selector selector) {
    List<Entry<Object>> all = new ArrayList<>();
    String cursor = null;
    do {
      Page<Entry<Object>> page = kv.list(selector.after(cursor), Object.class).page();
      all.addAll(page.items());
      assertThat(all.size()).isLessThanOrEqualTo(model.size());
      cursor = page.cursor().orElse(null);
    } while (cursor != null);
    assertThat(all).isEqualTo(selected(selector).toList());
    assertThat(kv.count(selector)).isEqualTo(Math.min(all.size(), selector.limit()));
  }

  void compare(List<Key> keys) {
    assertThat(kv.list(Selector.prefix(Key.of()), Object.class))
        .containsExactlyElementsOf(model.values());
    assertThat(kv.getMany(keys, Object.class))
        .isEqualTo(keys.stream().map(this::expected).toList());
  }

  private Entry<Object> expected(Key key) {
    return model.getOrDefault(key, Entry.absent(key));
  }

  private Stream<Entry<Object>> selected(Selector s) {
    return (s.reversed() ? model.descendingMap() : model)
        .values().stream()
            .filter(e -> s.prefix() == null || extendsByParts(e.key().parts(), s.prefix().parts()))
            .filter(e -> s.start() == null || e.key().compareTo(s.start()) >= 0)
            .filter(e -> s.end() == null || e.key().compareTo(s.end()) < 0);
  }

  private static boolean extendsByParts(List<Object> key, List<Object> prefix) {
    return key.size() > prefix.size() && key.subList(0, prefix.size()).equals(prefix);
  }

  private void put(Key key, Object value, Versionstamp stamp, int seconds) {
    assertThat(stamp).isGreaterThan(latest);
    latest = stamp;
    Instant expiresAt = seconds == 0 ? null : clock.instant().plusSeconds(seconds);
    model.put(key, new Entry<>(key, value, stamp, expiresAt));
  }

  @Override
  public void close() {
    kv.close();
  }
}
