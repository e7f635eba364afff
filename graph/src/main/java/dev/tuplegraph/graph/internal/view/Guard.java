package dev.tuplegraph.graph.internal.view;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.graph.CancelledException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** When a query must stop. Immutable. */
public record Guard(@Nullable Duration timeout, @Nullable BooleanSupplier cancelled) {
  /** Stops only for an interrupt. */
  public static final Guard NONE = new Guard(null, null);

  private static final Duration FOR_EVER = Duration.ofNanos(Long.MAX_VALUE);

  public Guard withTimeout(Duration limit) {
    if (Require.given(limit, "A timeout").isNegative()) {
      throw new InvalidInputException("A timeout cannot be negative, but is " + limit);
    }
    return new Guard(limit.compareTo(FOR_EVER) < 0 ? limit : null, cancelled);
  }

  public Guard withCancellation(BooleanSupplier signal) {
    return new Guard(timeout, Require.given(signal, "A cancellation signal"));
  }

  /** Starts the clock. The result throws when it is run after the query should have stopped. */
  Runnable start() {
    long started = timeout == null ? 0 : System.nanoTime();
    return () -> {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancelledException("The query was stopped because its thread was interrupted");
      } else if (cancelled != null && cancelled.getAsBoolean()) {
        throw new CancelledException("The query was cancelled");
      } else if (timeout != null && System.nanoTime() - started >= timeout.toNanos()) {
        throw new LimitExceededException(
            "The query ran past its timeout of "
                + timeout.toMillis()
                + " ms; narrow it or allow more time");
      }
    };
  }
}
