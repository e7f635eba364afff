package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Operations.Operation;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** Counts the operations of many threads that end within a span from the first one's start. */
final class Window {
  private static final long UNOPENED = Long.MIN_VALUE;

  private final long nanos;
  private final AtomicLong opened = new AtomicLong(UNOPENED);
  private final LongAdder ended = new LongAdder();

  Window(Duration span) {
    nanos = span.toNanos();
  }

  Operation counting(Operation operation) {
    return () -> {
      if (opened.get() == UNOPENED) {
        opened.compareAndSet(UNOPENED, System.nanoTime());
      }
      long answer = operation.next();
      if (System.nanoTime() - opened.get() <= nanos) {
        ended.increment();
      }
      return answer;
    };
  }

  double nanosPerOp() {
    return (double) nanos / Math.max(1, ended.sum());
  }
}
