package dev.tuplegraph.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.AtomicOperation;
import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.Watch;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Watches on keys and prefixes. */
public interface WatchBehaviour extends KvFixture {
  private static List<String> next(Watch<List<Entry<Integer>>> watch) {
    return watch.poll(PATIENCE).orElseThrow().stream().map(e -> e.key() + "=" + e.value()).toList();
  }

  @Test
  default void aWatchGivesTheStateAndThenEachCommitAsOneEvent() {
    kv().set(A, 1);
    try (Watch<List<Entry<Integer>>> watch = kv().watch(List.of(B, A), Integer.class)) {
      kv().atomic().set(B, 2).delete(A).commit();
      assertThat(next(watch)).containsExactly(B + "=null", A + "=1");
      assertThat(next(watch)).containsExactly(B + "=2", A + "=null");
      kv().set(B, 2);
      assertThat(next(watch)).containsExactly(B + "=2", A + "=null");
      kv().delete(A);
      kv().set(B.append(1), 0);
      kv().atomic().check(B, null).set(B, 3).commit();
      assertThat(watch.poll(Duration.ZERO)).isEmpty();
    }
  }

  @Test
  default void aPrefixWatchGivesEverythingAndThenWhatChanged() {
    Key one = A.append(1);
    Key two = A.append(2);
    Key three = A.append(3);
    kv().atomic().set(A, 0).set(one, 1).set(two, 2).commit();
    try (Watch<List<Entry<Integer>>> watch = kv().watchPrefix(A, Integer.class)) {
      assertThat(next(watch)).containsExactly(one + "=1", two + "=2");
      kv().set(three, 3, Duration.ofSeconds(1));
      kv().set(one, 4);
      kv().delete(two);
      assertThat(next(watch)).containsExactly(two + "=null", three + "=3", one + "=4");
      kv().set(B, 5);
      assertThat(watch.poll(Duration.ZERO)).isEmpty();
      pass(1);
      store().sweeper().sweep();
      assertThat(next(watch)).containsExactly(three + "=null");
    }
  }

  @Test
  default void aSlowWatcherGetsOneEventForAllThatItMissed() {
    int count = 1500;
    try (Watch<List<Entry<Integer>>> prefix = kv().watchPrefix(A, Integer.class);
        Watch<List<Entry<Integer>>> key = kv().watch(List.of(A.append(0)), Integer.class)) {
      assertThat(next(prefix)).isEmpty();
      next(key);
      for (int round = 1; round <= 3; round++) {
        AtomicOperation fill = kv().atomic();
        for (int i = 0; i < count / 3 * round; i++) {
          fill.set(A.append(i), round);
        }
        fill.commit();
      }
      assertThat(next(prefix)).hasSize(count).allMatch(entry -> entry.endsWith("=3"));
      assertThat(next(key)).containsExactly(A.append(0) + "=3");
      assertThat(key.poll(Duration.ZERO)).isEmpty();
      kv().deleteAll(Selector.prefix(A));
      assertThat(next(prefix)).hasSize(count).allMatch(entry -> entry.endsWith("=null"));
      assertThat(next(key)).containsExactly(A.append(0) + "=null");
    }
  }

  @Test
  default void eventsUnderWritesAreWholeCommitsInOrder() {
    int last = 100;
    CompletableFuture<Void> writer =
        Threads.start(
            () -> {
              for (int i = 1; i <= last; i++) {
                kv().atomic().set(A.append("latest"), i).set(A.append(i), i).commit();
              }
            });
    Map<Key, Integer> mirror = new HashMap<>();
    try (Watch<List<Entry<Integer>>> watch = kv().watchPrefix(A, Integer.class)) {
      for (int seen = -1; seen < last; ) {
        watch.poll(PATIENCE).orElseThrow().forEach(e -> mirror.put(e.key(), e.value()));
        int latest = mirror.getOrDefault(A.append("latest"), 0);
        assertThat(latest).isGreaterThan(seen);
        assertThat(mirror).hasSize(latest == 0 ? 0 : latest + 1);
        seen = latest;
      }
    }
    Threads.await(writer);
  }

  @Test
  default void closingTheStoreEndsAWaitingWatch() {
    Watch<List<Entry<Integer>>> watch = kv().watch(List.of(A), Integer.class);
    AtomicInteger events = new AtomicInteger();
    CompletableFuture<Void> reader = Threads.start(() -> watch.forEach(e -> events.addAndGet(1)));
    KvFixture.eventually(() -> events.get() == 1);
    kv().close();
    Threads.await(reader);
    assertThatThrownBy(() -> watch.poll(Duration.ZERO)).isInstanceOf(ClosedException.class);
  }
}
