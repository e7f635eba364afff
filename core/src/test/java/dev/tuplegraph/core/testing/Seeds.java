package dev.tuplegraph.core.testing;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongConsumer;

/** The seed of a harness: fixed in the ordinary build, new in a soak, or {@code -Dseed=N}. */
public final class Seeds {
  public static final boolean SOAK = Boolean.getBoolean("soak");

  private Seeds() {}

  /** Runs {@code harness} with the seed, and names it in any failure. */
  public static void run(LongConsumer harness) {
    long seed = Long.getLong("seed", SOAK ? ThreadLocalRandom.current().nextLong(1L << 40) : 1);
    try {
      harness.accept(seed);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError("Failed with -Dseed=" + seed + ": " + e.getMessage(), e);
    }
  }
}
