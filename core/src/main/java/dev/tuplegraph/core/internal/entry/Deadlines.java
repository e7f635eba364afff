package dev.tuplegraph.core.internal.entry;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Values;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Turns the durations that users give into times. */
public final class Deadlines {
  private static final Duration LONGEST = Duration.ofDays(365_000_000);
  private static final int NANOS_TO_ROUND_UP = 999_999;

  private Deadlines() {}

  /** Returns whole milliseconds, rounded up, that can be added to any clock's time. */
  public static long millis(String what, Duration duration) {
    if (duration.isNegative() || duration.compareTo(LONGEST) > 0) {
      throw new InvalidInputException(
          what + " must be from zero to a million years, not " + duration);
    }
    return duration.plusNanos(NANOS_TO_ROUND_UP).toMillis();
  }

  /** Returns a stored value with another deadline, which may be {@link Values#NEVER}. */
  public static byte[] with(byte[] stored, long deadline) {
    return Values.of(Values.kind(stored), Values.payload(stored), deadline);
  }

  /** Returns {@code stored}, or null if it has expired. */
  public static byte @Nullable [] live(Txn txn, byte @Nullable [] stored) {
    return stored == null || txn.isPast(Values.deadline(stored)) ? null : stored;
  }
}
