package dev.tuplegraph.ignite.internal.engine;

import dev.tuplegraph.core.internal.engine.Engine;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.InstantSource;

/**
 * Makes one client's versionstamps: six bytes of milliseconds, two of a counter, and two drawn at
 * random for the client. Not thread-safe.
 */
final class HybridClock {
  private static final int COUNTER_BITS = 16;

  /** Leaves the counter room to run on without turning the version negative. */
  private static final long LATEST_MILLIS = 1L << 46;

  private final InstantSource wall;
  private final short discriminator = (short) new SecureRandom().nextInt();
  private long last;

  HybridClock(InstantSource wall) {
    this.wall = wall;
  }

  /** A versionstamp above the last one and above {@code version}, whatever the wall clock says. */
  byte[] stampAbove(long version) {
    long millis = Math.max(0, Math.min(wall.millis(), LATEST_MILLIS));
    last = Math.max(millis << COUNTER_BITS, Math.max(last, version) + 1);
    return ByteBuffer.allocate(Engine.STAMP_BYTES).putLong(last).putShort(discriminator).array();
  }
}
