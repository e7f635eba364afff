package dev.tuplegraph.bench;

import java.time.Duration;

/** A moment after which a loop starts no further call. */
record Deadline(long nanoTime) {
  static Deadline after(Duration span) {
    return new Deadline(System.nanoTime() + span.toNanos());
  }

  boolean passed() {
    return System.nanoTime() - nanoTime >= 0;
  }
}
