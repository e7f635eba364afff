package dev.tuplegraph.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Delivery;
import dev.tuplegraph.core.EnqueueOptions;
import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Message;
import dev.tuplegraph.core.MessageQueue;
import dev.tuplegraph.core.Versionstamp;
import dev.tuplegraph.core.Watch;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Named queues. */
public interface QueueBehaviour extends KvFixture {
  Duration LEASE = Duration.ofSeconds(30);

  private MessageQueue jobs() {
    return kv().queue("jobs");
  }

  private Optional<Delivery<String>> pull() {
    return jobs().pull(String.class, LEASE);
  }

  @Test
  default void eachNamedQueueGivesOnlyItsOwnAndLookingConsumesNothing() {
    kv().atomic().enqueue("jobs", "1").enqueue("jobs\0", "other").enqueue("jobs", "2").commit();
    kv().atomic().check(A, Versionstamp.PENDING).enqueue("jobs", "never").commit();
    assertThat(jobs().peek(1, String.class)).extracting(Message::value).containsExactly("1");
    assertThat(kv().statistics().queueDepths()).isEqualTo(Map.of("jobs", 2L, "jobs\0", 1L));
    List<String> handled = new CopyOnWriteArrayList<>();
    jobs().listen(String.class, 1, message -> handled.add(message.value()));
    KvFixture.eventually(() -> jobs().depth() == 0);
    assertThat(handled).containsExactly("1", "2");
    assertThat(kv().statistics().queueDepths()).isEqualTo(Map.of("jobs\0", 1L));
    assertThat(kv().count(ALL)).isZero();
  }

  @Test
  default void aDelayedMessageWaitsAndAnEarlierOneOvertakesIt() {
    jobs().enqueue("late", EnqueueOptions.defaults().withDelay(Duration.ofSeconds(10)));
    assertThat(pull()).isEmpty();
    jobs().enqueue("now");
    assertThat(jobs().peek(9, String.class))
        .extracting(Message::value)
        .containsExactly("now", "late");
    assertThat(pull().orElseThrow().message().value()).isEqualTo("now");
    pass(9);
    assertThat(pull()).isEmpty();
    pass(1);
    assertThat(pull().orElseThrow().message().value()).isEqualTo("late");
  }

  @Test
  default void aFailingMessageFollowsItsBackoffAndThenGoesToItsKeys() {
    jobs()
        .enqueue(
            "bad",
            EnqueueOptions.defaults()
                .withBackoff(List.of(Duration.ofSeconds(2), Duration.ofSeconds(5)))
                .withKeysIfUndelivered(List.of(A, B)));
    for (int wait : new int[] {2, 5}) {
      assertThat(pull().orElseThrow().fail()).isTrue();
      pass(wait - 1);
      assertThat(pull()).isEmpty();
      pass(1);
    }
    try (Watch<List<Entry<String>>> watch = kv().watch(List.of(A, B), String.class)) {
      assertThat(watch.poll(PATIENCE).orElseThrow()).noneMatch(Entry::isPresent);
      Delivery<String> last = pull().orElseThrow();
      assertThat(last.message().attempts()).isEqualTo(3);
      last.fail();
      assertThat(watch.poll(PATIENCE).orElseThrow()).extracting(Entry::value).containsOnly("bad");
    }
    assertThat(jobs().depth()).isZero();
  }

  @Test
  default void aMessageHasOneHolderUntilItsLeaseEnds() {
    jobs().enqueue("m", EnqueueOptions.defaults().withBackoff(List.of()));
    Delivery<String> first = pull().orElseThrow();
    assertThat(pull()).isEmpty();
    assertThat(jobs().depth()).isOne();
    clock().advance(LEASE);
    Delivery<String> second = pull().orElseThrow();
    assertThat(second.message().id()).isEqualTo(first.message().id());
    assertThat(first.ack()).isFalse();
    assertThat(second.ack()).isTrue();
    assertThat(second.fail()).isFalse();
    assertThat(jobs().depth()).isZero();
  }

  @Test
  default void aHandlerThatThrowsGetsTheMessageAgain() {
    List<Integer> attempts = new CopyOnWriteArrayList<>();
    jobs()
        .listen(
            String.class,
            2,
            message -> {
              attempts.add(message.attempts());
              if (message.attempts() == 1) {
                throw new IOException("expected by the test");
              }
            });
    jobs().enqueue("m", EnqueueOptions.defaults().withBackoff(List.of(Duration.ZERO)));
    KvFixture.eventually(() -> jobs().depth() == 0);
    assertThat(attempts).containsExactly(1, 2);
  }

  @Test
  default void aListenerTakesNoMoreThanItsConcurrency() {
    Semaphore finish = new Semaphore(0);
    AtomicInteger started = new AtomicInteger();
    IntStream.range(0, 5).forEach(i -> jobs().enqueue(i));
    jobs()
        .listen(
            Integer.class,
            3,
            message -> {
              started.incrementAndGet();
              finish.acquire();
            });
    KvFixture.eventually(() -> started.get() >= 3);
    assertThat(jobs().peek(9, Integer.class)).extracting(Message::value).containsExactly(3, 4);
    finish.release(5);
    KvFixture.eventually(() -> jobs().depth() == 0);
    assertThat(started).hasValue(5);
  }

  @Test
  default void listenersShareAQueueWithoutLossOrRepeats() {
    List<Integer> handled = new CopyOnWriteArrayList<>();
    for (int i = 0; i < 2; i++) {
      jobs().listen(Integer.class, 2, message -> handled.add(message.value()));
    }
    Threads.race(2, thread -> IntStream.range(0, 20).forEach(i -> jobs().enqueue(2 * i + thread)));
    KvFixture.eventually(() -> jobs().depth() == 0);
    assertThat(handled)
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 40).boxed().toList());
  }

  @Test
  default void anUnreadableMessageFailsItsAttemptAndBlocksNothing() {
    kv().atomic().enqueue("jobs", List.of()).enqueue("jobs", "good").commit();
    assertThatThrownBy(this::pull).hasMessageContaining("of queue jobs");
    assertThat(pull().orElseThrow().message().value()).isEqualTo("good");
    assertThat(jobs().depth()).isEqualTo(2);
  }
}
