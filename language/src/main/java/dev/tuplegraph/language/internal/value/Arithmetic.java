package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.temporal.TemporalArithmetic;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic operators. Null in gives null out. Two integers give an integer, a float with any
 * number gives a float, and otherwise the result is a decimal.
 */
public final class Arithmetic {
  /** The fewest digits of a decimal quotient that does not end. */
  private static final int QUOTIENT_DIGITS = 34;

  private Arithmetic() {}

  public static @Nullable Object add(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long sum = x + y;
      if (((x ^ sum) & (y ^ sum)) < 0) {
        throw ValueErrors.overflow(x + " + " + y);
      }
      return sum;
    } else if (a == null || b == null) {
      return null;
    } else if (a instanceof Number x && b instanceof Number y) {
      return isFloat(x, y)
          ? (Object) (x.doubleValue() + y.doubleValue())
          : exactly(x, y, BigDecimal::add);
    } else if (a instanceof String x && b instanceof String y) {
      return join(x, y);
    } else if (a instanceof List || b instanceof List) {
      return join(a instanceof List<?> x ? x : List.of(a), b instanceof List<?> y ? y : List.of(b));
    } else if (a instanceof String || b instanceof String) {
      String x = ScalarText.of(a);
      String y = ScalarText.of(b);
      if (x != null && y != null) {
        return join(x, y);
      }
    } else if (a instanceof Temporal x && b instanceof DurationValue y) {
      return TemporalArithmetic.plus(x, y);
    } else if (a instanceof DurationValue x && b instanceof Temporal y) {
      return TemporalArithmetic.plus(y, x);
    } else if (a instanceof DurationValue x && b instanceof DurationValue y) {
      return TemporalArithmetic.plus(x, y);
    }
    throw mismatch(a, "+", b, "it takes numbers, strings, lists, or a duration and a date or time");
  }

  public static @Nullable Object subtract(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long difference = x - y;
      if (((x ^ y) & (x ^ difference)) < 0) {
        throw ValueErrors.overflow(x + " - " + y);
      }
      return difference;
    } else if (a == null || b == null) {
      return null;
    } else if (a instanceof Number x && b instanceof Number y) {
      return isFloat(x, y)
          ? (Object) (x.doubleValue() - y.doubleValue())
          : exactly(x, y, BigDecimal::subtract);
    } else if (a instanceof Temporal x && b instanceof DurationValue y) {
      return TemporalArithmetic.minus(x, y);
    } else if (a instanceof DurationValue x && b instanceof DurationValue y) {
      return TemporalArithmetic.minus(x, y);
    }
    throw mismatch(
        a,
        "-",
        b,
        a instanceof Temporal && b instanceof Temporal
            ? "use duration.between()"
            : "it takes numbers, or a duration from a date, time or duration");
  }

  public static @Nullable Object multiply(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long product = x * y;
      if (Math.multiplyHigh(x, y) != product >> 63) {
        throw ValueErrors.overflow(x + " * " + y);
      }
      return product;
    } else if (a == null || b == null) {
      return null;
    } else if (a instanceof Number x && b instanceof Number y) {
      return isFloat(x, y)
          ? (Object) (x.doubleValue() * y.doubleValue())
          : exactly(x, y, BigDecimal::multiply);
    } else if (a instanceof DurationValue x && b instanceof Number y) {
      return TemporalArithmetic.times(x, bounded(y));
    } else if (a instanceof Number x && b instanceof DurationValue y) {
      return TemporalArithmetic.times(y, bounded(x));
    }
    throw mismatch(a, "*", b, "it takes numbers, or a duration and a number");
  }

  public static @Nullable Object divide(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return null;
    } else if (a instanceof Number x && b instanceof Number y) {
      if (isFloat(x, y)) {
        return x.doubleValue() / y.doubleValue();
      }
      checkDivisor(y);
      if (x instanceof Long dividend && y instanceof Long divisor) {
        return divisor == -1 ? negate(dividend) : (Object) (dividend / divisor);
      }
      return exactly(
          x,
          y,
          (p, q) ->
              p.divide(
                  q,
                  new MathContext(
                      Math.max(QUOTIENT_DIGITS, p.precision()), RoundingMode.HALF_EVEN)));
    } else if (a instanceof DurationValue x && b instanceof Number y) {
      return TemporalArithmetic.dividedBy(x, bounded(y));
    }
    throw mismatch(a, "/", b, "it takes numbers, or a duration and then a number");
  }

  /** The remainder has the sign of {@code a}. */
  public static @Nullable Object modulo(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return null;
    } else if (a instanceof Number x && b instanceof Number y) {
      if (isFloat(x, y)) {
        return x.doubleValue() % y.doubleValue();
      }
      checkDivisor(y);
      return x instanceof Long dividend && y instanceof Long divisor
          ? (Object) (dividend % divisor)
          : exactly(x, y, (p, q) -> p.subtract(p.divide(q, 0, RoundingMode.DOWN).multiply(q)));
    }
    throw mismatch(a, "%", b, "it takes numbers");
  }

  /** Always a float. */
  public static @Nullable Object power(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return null;
    } else if (a instanceof Number x && b instanceof Number y) {
      return Math.pow(x.doubleValue(), y.doubleValue());
    }
    throw mismatch(a, "^", b, "it takes numbers");
  }

  /** The operator {@code ||}, which unlike {@code +} converts nothing. */
  public static @Nullable Object concatenate(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return null;
    } else if (a instanceof String x && b instanceof String y) {
      return join(x, y);
    } else if (a instanceof List<?> x && b instanceof List<?> y) {
      return join(x, y);
    }
    throw mismatch(a, "||", b, "it takes two strings or two lists, so use toString() or [ ]");
  }

  public static @Nullable Object negate(@Nullable Object a) {
    if (a instanceof Long integer) {
      if (integer == Long.MIN_VALUE) {
        throw ValueErrors.overflow("The opposite of " + integer);
      }
      return -integer;
    } else if (a instanceof Double real) {
      return -real;
    } else if (a instanceof BigDecimal decimal) {
      return decimal.negate();
    } else if (a instanceof DurationValue duration) {
      return TemporalArithmetic.times(duration, -1L);
    }
    return plus(a);
  }

  public static @Nullable Object plus(@Nullable Object a) {
    if (a == null || a instanceof Number || a instanceof DurationValue) {
      return a;
    }
    throw ValueErrors.expected("What follows a sign", "a number or a duration", a);
  }

  private static boolean isFloat(Number a, Number b) {
    return a instanceof Double || b instanceof Double;
  }

  private static Number bounded(Number number) {
    return number instanceof BigDecimal decimal ? ValueLimits.checkDigits(decimal) : number;
  }

  private static BigDecimal exactly(Number a, Number b, BinaryOperator<BigDecimal> operator) {
    BigDecimal result =
        ValueLimits.checkDigits(operator.apply(Numbers.decimal(a), Numbers.decimal(b)));
    return result.scale() < 0 ? result.setScale(0, RoundingMode.UNNECESSARY) : result;
  }

  private static void checkDivisor(Number divisor) {
    if (divisor instanceof BigDecimal decimal ? decimal.signum() == 0 : divisor.longValue() == 0) {
      throw ValueErrors.value(
          "Division by zero; test the divisor first, or use nullIf(divisor, 0)");
    }
  }

  private static String join(String a, String b) {
    ValueLimits.checkTextLength((long) a.length() + b.length());
    return a.concat(b);
  }

  private static List<?> join(List<?> a, List<?> b) {
    ValueLimits.checkListSize((long) a.size() + b.size());
    List<@Nullable Object> joined = new ArrayList<>(a.size() + b.size());
    joined.addAll(a);
    joined.addAll(b);
    ValueLimits.checkNesting(joined);
    return Collections.unmodifiableList(joined);
  }

  private static QueryException mismatch(Object a, String operator, Object b, String mend) {
    return ValueErrors.type(
        "The operator "
            + operator
            + " cannot take "
            + ValueKind.of(a)
            + " and "
            + ValueKind.of(b)
            + "; "
            + mend);
  }
}
