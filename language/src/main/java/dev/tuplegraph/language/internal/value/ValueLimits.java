package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.LimitExceededException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Bounds on one value, in proportion to the heap, of which at most 16 GiB counts. */
public final class ValueLimits {
  static final int MAX_DEPTH = 200;

  private static final long HEAP = Math.min(Runtime.getRuntime().maxMemory(), 16L << 30);
  private static final long MAX_LIST_SIZE = HEAP / 256;
  private static final long MAX_TEXT_LENGTH = HEAP / 32;
  static final long MAX_BYTES = HEAP / 4;

  /** What a decimal column takes, on both sides of the point together. */
  private static final int MAX_DIGITS = 2000;

  private ValueLimits() {}

  /** Call it before a list of this size is built, copied or walked. */
  public static void checkListSize(long size) {
    if (size > MAX_LIST_SIZE) {
      throw new LimitExceededException(
          "A list of "
              + size
              + " elements is over the limit of "
              + MAX_LIST_SIZE
              + "; work on rows instead, as with UNWIND, or give the JVM more heap");
    }
  }

  /** Call it before a string of so many chars is built. */
  public static void checkTextLength(long length) {
    if (length > MAX_TEXT_LENGTH) {
      throw new LimitExceededException(
          "A string of "
              + length
              + " characters is over the limit of "
              + MAX_TEXT_LENGTH
              + "; build it in parts, or give the JVM more heap");
    }
  }

  /** Refuses a value that is too deep, or too large once its shared parts are written out. */
  public static void checkNesting(@Nullable Object value) {
    new SizeBudget().add(value);
  }

  static void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new LimitExceededException(
          "Lists and maps are nested deeper than the limit of "
              + MAX_DEPTH
              + "; flatten the value");
    }
  }

  /** Returns the decimal, unless calculating with it could take long. */
  static BigDecimal checkDigits(BigDecimal value) {
    // The bit length comes first, because counting the digits of a giant is itself slow.
    if (Math.abs((long) value.scale()) > MAX_DIGITS
        || value.unscaledValue().bitLength() > 4 * MAX_DIGITS
        || value.precision() - Math.min(value.scale(), 0) > MAX_DIGITS) {
      throw new LimitExceededException(
          "A decimal has more than the limit of "
              + MAX_DIGITS
              + " digits; use round() or toFloat()");
    }
    return value;
  }
}
