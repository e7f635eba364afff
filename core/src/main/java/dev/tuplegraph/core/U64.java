package dev.tuplegraph.core;

import dev.tuplegraph.core.internal.check.Require;
import java.math.BigInteger;

/**
 * An unsigned 64-bit integer: the kind of value that sum, min and max work on.
 *
 * @param bits the number as a {@code long}, which is negative from 2^63 on
 */
public record U64(long bits) implements Comparable<U64> {
  /** Returns {@code value}, which must not be negative. */
  public static U64 of(long value) {
    if (value < 0) {
      throw outOfRange(value);
    }
    return new U64(value);
  }

  /** Returns {@code value}, which must be from 0 to 2^64-1. */
  public static U64 of(BigInteger value) {
    Require.notNull(value, "value");
    if (value.signum() < 0 || value.bitLength() > Long.SIZE) {
      throw outOfRange(value);
    }
    return new U64(value.longValue());
  }

  private static InvalidInputException outOfRange(Number value) {
    return new InvalidInputException(
        "A u64 is from 0 to 2^64-1, not "
            + value
            + "; to subtract n, sum new U64(-n), which wraps");
  }

  public BigInteger toBigInteger() {
    return new BigInteger(toString());
  }

  @Override
  public int compareTo(U64 other) {
    return Long.compareUnsigned(bits, other.bits);
  }

  @Override
  public String toString() {
    return Long.toUnsignedString(bits);
  }
}
