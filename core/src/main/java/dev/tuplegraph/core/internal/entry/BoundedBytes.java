package dev.tuplegraph.core.internal.entry;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.engine.Limits;
import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import java.io.ByteArrayOutputStream;

/** Collects an encoded value, and stops at the value limit before the rest can fill the heap. */
final class BoundedBytes extends ByteArrayOutputStream {
  private final Object place;

  /** The {@code place} is where the value is going, for the message. */
  BoundedBytes(Object place) {
    super(0);
    this.place = place;
  }

  static void check(Object place, long length) {
    if (length > Limits.VALUE_BYTES) {
      throw new LimitExceededException(
          "The value for " + place + " is larger than the value limit of 16 MiB");
    }
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    check(place, (long) count + length);
    super.write(bytes, offset, length);
  }

  byte[] toValue() {
    return Values.of(Kind.CBOR, buf, count, Values.NEVER);
  }
}
