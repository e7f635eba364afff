package dev.tuplegraph.language.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The one order of integers, floats and decimals. Beside a decimal, a float counts as the digits
 * that it prints, so a price of 19.99 equals the literal 19.99 and equality stays transitive.
 */
public final class Numbers {
  private static final double TWO_TO_63 = 0x1p63;

  private Numbers() {}

  static boolean isNaN(Object value) {
    return value instanceof Double real && real.isNaN();
  }

  /** NaN is the greatest, and the two zeros are equal. */
  static int compare(Number a, Number b) {
    if (a instanceof Double x) {
      return b instanceof Double y ? Double.compare(x + 0.0, y + 0.0) : -compareWithFloat(b, x);
    } else if (b instanceof Double y) {
      return compareWithFloat(a, y);
    }
    return a instanceof Long x && b instanceof Long y
        ? Long.compare(x, y)
        : decimal(a).compareTo(decimal(b));
  }

  private static int compareWithFloat(Number exact, double real) {
    if (!Double.isFinite(real)) {
      return real < 0 ? 1 : -1;
    } else if (exact instanceof Long integer) {
      int rounded = Double.compare(integer.doubleValue(), real + 0.0);
      return rounded != 0 ? rounded : real >= TWO_TO_63 ? -1 : Long.compare(integer, (long) real);
    }
    return decimal(exact).compareTo(decimal(real));
  }

  /** A finite number as a decimal. A whole float in the range of integers keeps every digit. */
  public static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return ValueLimits.checkDigits(decimal);
    } else if (number instanceof Double real) {
      return real == Math.rint(real) && Math.abs(real) <= TWO_TO_63
          ? new BigDecimal(real)
          : BigDecimal.valueOf(real);
    }
    return BigDecimal.valueOf(number.longValue());
  }

  /** An integer if it fits one, else a decimal. */
  static Number narrow(BigInteger value) {
    return value.bitLength() < Long.SIZE
        ? (Number) value.longValue()
        : ValueLimits.checkDigits(new BigDecimal(value));
  }

  /** The integer that equals the number, else the float that does, else the number itself. */
  static Number simplest(Number number) {
    Long integer = number instanceof BigDecimal ? decimal(number).longValue() : number.longValue();
    if (compare(integer, number) == 0) {
      return integer;
    }
    Double real = number.doubleValue();
    return compare(real, number) == 0 ? real : number;
  }
}
