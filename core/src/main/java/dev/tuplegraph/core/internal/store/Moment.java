package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.value.Values;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** A transaction's one reading of the clock, which is taken when it is first needed. */
public final class Moment {
  private final InstantSource clock;
  private @Nullable Instant now;

  Moment(InstantSource clock) {
    this.clock = clock;
  }

  Instant now() {
    if (now == null) {
      now = clock.instant();
    }
    return now;
  }

  /** Whether {@code deadline} has come. The clock is not read for a value that never expires. */
  public boolean isPast(long deadline) {
    return deadline != Values.NEVER && deadline <= now().toEpochMilli();
  }
}
