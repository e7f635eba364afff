package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.schema.ColumnType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;

/** The integer and floating-point types, and the conversions among Java's numbers. */
public final class NumberTypes {
  public static final ColumnType<Integer> INT =
      new ScalarType<>(
          "int",
          Integer.class,
          value ->
              value instanceof Integer same
                  ? same
                  : Integer.valueOf((int) within(value, Integer.MIN_VALUE, Integer.MAX_VALUE)),
          Integer::longValue,
          stored -> Math.toIntExact((Long) stored));
  public static final ColumnType<Long> LONG =
      new ScalarType<>(
          "long",
          Long.class,
          value ->
              value instanceof Long same
                  ? same
                  : Long.valueOf(within(value, Long.MIN_VALUE, Long.MAX_VALUE)),
          value -> value,
          Long.class::cast);
  public static final ColumnType<Long> UINT =
      new ScalarType<>(
          "uint",
          Long.class,
          value -> within(value, 0, 0xffff_ffffL),
          value -> value,
          Long.class::cast);
  public static final ColumnType<BigInteger> ULONG =
      new ScalarType<>(
          "ulong",
          BigInteger.class,
          NumberTypes::unsignedLong,
          NumberTypes::narrow,
          NumberTypes::widen);
  public static final ColumnType<Float> FLOAT =
      new ScalarType<>(
          "float",
          Float.class,
          NumberTypes::toFloat,
          Float::doubleValue,
          stored -> ((Number) stored).floatValue());
  public static final ColumnType<Double> DOUBLE =
      new ScalarType<>(
          "double",
          Double.class,
          NumberTypes::toDouble,
          value -> value,
          stored -> ((Number) stored).doubleValue());

  private NumberTypes() {}

  /** Returns a finite number as a decimal. A float or double counts as the digits it prints. */
  public static BigDecimal exact(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    } else if (value instanceof BigInteger integer) {
      return new BigDecimal(integer);
    } else if (isSmallInteger(value)) {
      return BigDecimal.valueOf(((Number) value).longValue());
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return new BigDecimal(number.toString());
    }
    throw ValueText.expected("a finite number", value);
  }

  /** Whether the value is a byte, short, int or long. */
  public static boolean isSmallInteger(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  /** Returns a {@code Long} if the integer fits one, else the integer itself. */
  public static Object narrow(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
  }

  private static BigInteger widen(Object stored) {
    return stored instanceof Long small ? BigInteger.valueOf(small) : (BigInteger) stored;
  }

  private static long within(Object value, long min, long max) {
    if (isSmallInteger(value)) {
      long small = ((Number) value).longValue();
      if (small >= min && small <= max) {
        return small;
      }
    }
    return whole(value, BigInteger.valueOf(min), BigInteger.valueOf(max)).longValue();
  }

  private static BigInteger unsignedLong(Object value) {
    return whole(
        value, BigInteger.ZERO, BigInteger.ONE.shiftLeft(Long.SIZE).subtract(BigInteger.ONE));
  }

  private static BigInteger whole(Object value, BigInteger min, BigInteger max) {
    if (!(value instanceof Number)) {
      throw ValueText.expected("a whole number", value);
    }
    BigDecimal number = exact(value);
    if (number.compareTo(new BigDecimal(min)) < 0
        || number.compareTo(new BigDecimal(max)) > 0
        || number.stripTrailingZeros().scale() > 0) {
      throw ValueText.expected("a whole number from " + min + " to " + max, value);
    }
    return number.stripTrailingZeros().toBigIntegerExact();
  }

  private static Float toFloat(Object value) {
    double wide = toDouble(value);
    float narrow = (float) wide;
    if (Float.isInfinite(narrow) && Double.isFinite(wide)) {
      throw ValueText.expected("a number within the range of a float", value);
    }
    return Float.isNaN(narrow) ? Float.NaN : narrow + 0.0f;
  }

  /** Adding zero turns negative zero into zero, so that equal numbers have equal keys. */
  private static Double toDouble(Object value) {
    if (value instanceof Number number) {
      double result = number.doubleValue();
      if (Double.isInfinite(result) && !(value instanceof Double || value instanceof Float)) {
        throw ValueText.expected("a number within the range of a double", value);
      }
      return Double.isNaN(result) ? Double.NaN : result + 0.0;
    } else if (value instanceof String text
        && Set.of("NaN", "Infinity", "-Infinity").contains(text)) {
      // JSON has no literal for these three.
      return Double.valueOf(text);
    }
    throw ValueText.expected("a number", value);
  }
}
