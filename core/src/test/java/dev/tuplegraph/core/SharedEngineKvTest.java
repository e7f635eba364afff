package dev.tuplegraph.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.SystemKeys;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.testing.KvContract;
import dev.tuplegraph.core.testing.KvFixture;
import dev.tuplegraph.core.testing.SharedEngineClient;
import dev.tuplegraph.core.testing.Threads;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Several clients of an engine that has no commit feed, as on a cluster. */
class SharedEngineKvTest extends KvContract {
  private final Engine shared = Engines.inMemory(StoreOptions.defaults());

  @Override
  protected Kv openEmpty(StoreOptions options) {
    return ScopedKv.owning(Store.open(new SharedEngineClient(shared), options));
  }

  @Test
  void aWatchSeesAnotherClientsCommit() {
    try (Kv other = openEmpty(options());
        Watch<List<Entry<Long>>> watch = kv().watch(List.of(A), Long.class)) {
      watch.poll(PATIENCE).orElseThrow();
      other.set(A, 1);
      assertThat(watch.poll(PATIENCE).orElseThrow().get(0).value()).isOne();
    }
  }

  @Test
  void aClientSweepsWhatAnotherWrote() {
    try (Kv other = openEmpty(options())) {
      kv().set(A, 1, MINUTE);
      assertThat(other.count(ALL)).isOne();
      pass(60);
      KvFixture.eventually(() -> stored(KeyRange.TUPLES) == 0);
    }
  }

  @Test
  void racingClientsEachGetDifferentMessages() {
    IntStream.range(0, 200).forEach(i -> kv().queue("q").enqueue(i));
    List<Integer> pulled = new CopyOnWriteArrayList<>();
    Threads.race(
        4,
        thread -> {
          try (Kv client = openEmpty(options())) {
            Stream.generate(() -> client.queue("q").pull(Integer.class, LEASE))
                .takeWhile(Optional::isPresent)
                .forEach(delivery -> pulled.add(delivery.orElseThrow().message().value()));
          }
        });
    assertThat(pulled).hasSize(200).doesNotHaveDuplicates();
  }

  @Test
  void aListenerKeepsItsLeaseForAsLongAsItsHandlerRuns() {
    CountDownLatch finish = new CountDownLatch(1);
    kv().queue("q").enqueue(1);
    kv().queue("q").listen(Long.class, 1, message -> finish.await());
    try (Kv other = openEmpty(options())) {
      for (int round = 0; round < 3; round++) {
        KeyRange renewed = SystemKeys.QUEUE.range("held", "q", clock().millis() + 30_000);
        KvFixture.eventually(() -> stored(renewed) == 1);
        pass(25);
        assertThat(other.queue("q").pull(Long.class, LEASE)).isEmpty();
      }
      finish.countDown();
      KvFixture.eventually(() -> other.queue("q").depth() == 0);
    }
  }
}
