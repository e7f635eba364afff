package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.ConflictException;
import dev.tuplegraph.core.internal.engine.Mode;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tries a transaction again after a conflict, a bounded number of times. */
final class Retries {
  private static final int TRIES_WITH_EXCLUSION = 5;
  private static final int TRIES_WITHOUT = 60;
  private static final long FIRST_PAUSE_NANOS = 2_000_000;
  private static final int MAX_DOUBLINGS = 8;

  private final boolean canExclude;

  /** Where other writers can be held off, the last try does so; elsewhere tries are spaced out. */
  Retries(boolean canExclude) {
    this.canExclude = canExclude;
  }

  <T extends @Nullable Object> T run(Function<Mode, T> attempt) {
    int limit = canExclude ? TRIES_WITH_EXCLUSION : TRIES_WITHOUT;
    for (int tries = 1; ; tries++) {
      try {
        return attempt.apply(canExclude && tries == limit ? Mode.EXCLUSIVE : Mode.READ_WRITE);
      } catch (ConflictException e) {
        if (tries == limit) {
          throw new ConflictException("Gave up after " + limit + " tries: " + e.getMessage(), e);
        }
        if (!canExclude) {
          long longest = FIRST_PAUSE_NANOS << Math.min(tries, MAX_DOUBLINGS);
          LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(longest));
        }
      }
    }
  }
}
