package dev.tuplegraph.core;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.entry.Deadlines;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** How a message is delivered. Immutable: each {@code with} method returns a changed copy. */
public final class EnqueueOptions {
  private static final EnqueueOptions DEFAULTS =
      new EnqueueOptions(
          Duration.ZERO,
          Stream.of(100, 1_000, 5_000, 30_000, 60_000).map(Duration::ofMillis).toList(),
          List.of());

  private final Duration delay;
  private final List<Duration> backoff;
  private final List<Key> keysIfUndelivered;

  private EnqueueOptions(Duration delay, List<Duration> backoff, List<Key> keysIfUndelivered) {
    this.delay = delay;
    this.backoff = backoff;
    this.keysIfUndelivered = keysIfUndelivered;
  }

  /** No delay, and Deno's backoff: 0.1, 1, 5, 30 and 60 seconds. */
  public static EnqueueOptions defaults() {
    return DEFAULTS;
  }

  /** Sets how long after it is enqueued the message is first delivered. */
  public EnqueueOptions withDelay(Duration wait) {
    Require.notNull(wait, "wait");
    Deadlines.millis("A delay", wait);
    return new EnqueueOptions(wait, backoff, keysIfUndelivered);
  }

  /** Sets the wait after each failed attempt. There is one more attempt than there are waits. */
  public EnqueueOptions withBackoff(List<Duration> waits) {
    Require.noNulls(waits, "waits");
    waits.forEach(wait -> Deadlines.millis("A backoff", wait));
    return new EnqueueOptions(delay, List.copyOf(waits), keysIfUndelivered);
  }

  /** Sets the keys that get the message's value if its last attempt fails. */
  public EnqueueOptions withKeysIfUndelivered(List<Key> keys) {
    Require.noNulls(keys, "keys");
    return new EnqueueOptions(delay, backoff, List.copyOf(keys));
  }

  public Duration delay() {
    return delay;
  }

  public List<Duration> backoff() {
    return backoff;
  }

  public List<Key> keysIfUndelivered() {
    return keysIfUndelivered;
  }
}
