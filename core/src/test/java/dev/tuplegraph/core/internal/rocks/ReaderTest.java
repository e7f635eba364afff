package dev.tuplegraph.core.internal.rocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.core.testing.Threads;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reader that opens beside a busy writer sees one whole moment, no earlier than its opening. */
class ReaderTest {
  private static final int KEYS = 50;
  private static final StoreOptions WRITER =
      StoreOptions.defaults().withDurability(Durability.BUFFERED).withMemoryBudget(8 << 20);

  @TempDir Path folder;

  private final AtomicLong acknowledged = new AtomicLong();

  @Test
  void amidFlushesCompactionsAndIngests() {
    Seeds.run(
        seed -> {
          AtomicBoolean reading = new AtomicBoolean(true);
          try (Kv writer = Kv.open(folder, WRITER)) {
            Random random = new Random(seed);
            CompletableFuture<Void> writing =
                Threads.start(
                    () -> {
                      while (reading.get()) {
                        writeNext(ScopedKv.scopeOf(writer).store(), random.nextInt(60) == 0);
                        LockSupport.parkNanos(random.nextInt(2_000_000));
                      }
                    });
            try {
              for (int i = 0; i < (Seeds.SOAK ? 2000 : 20) || acknowledged.get() < 500; i++) {
                assertWholeMoment();
              }
            } finally {
              reading.set(false);
              Threads.await(writing);
            }
          }
        });
  }

  /** A reader that had to replay the writer's whole history would in time never catch up. */
  @Test
  void theManifestStaysShortWhileAWriterRuns() {
    try (Kv writer = Kv.open(folder, WRITER)) {
      for (int i = 0; i < 500; i++) {
        writeNext(ScopedKv.scopeOf(writer).store(), true);
      }
      assertWholeMoment();
    }
    StoreImage closed = StoreImage.of(folder);
    assertThat(closed.names("MANIFEST"))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(closed.files().get(name).length).isLessThan(70_000));
    assertWholeMoment();
  }

  /** Commit n sets key n mod KEYS to n, so a whole moment holds the last KEYS numbers. */
  private void writeNext(Store store, boolean byIngest) {
    long number = acknowledged.get() + 1;
    Change change = new Change(Key.of("n", number % KEYS).encode(), Values.ofU64(number));
    store.writeExclusively(
        txn -> {
          if (byIngest) {
            txn.data().ingest(List.of(change).iterator());
          } else {
            txn.data().put(change.key(), change.value());
            txn.data().put(Key.of("padding").encode(), Values.of(Kind.BYTES, new byte[10_000]));
          }
          return null;
        });
    acknowledged.set(number);
  }

  private void assertWholeMoment() {
    long before = acknowledged.get();
    try (Kv reader = Kv.open(folder, WRITER.withReadOnly(true))) {
      List<Long> numbers =
          reader.list(Selector.prefix(Key.of("n")), Long.class).stream().map(Entry::value).toList();
      long last = numbers.stream().mapToLong(n -> n).max().orElse(0);
      assertThat(last).isGreaterThanOrEqualTo(before);
      assertThat(numbers).hasSize((int) Math.min(last, KEYS)).allMatch(n -> n > last - KEYS);
    }
  }
}
