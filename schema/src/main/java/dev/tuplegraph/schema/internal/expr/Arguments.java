package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks on what callers pass to the query builders. */
public final class Arguments {
  private static final int MAX_DEPTH = 500;
  private static final int MAX_DIGITS = 2000;

  private Arguments() {}

  public static <T> T required(@Nullable T value, String what) {
    if (value == null) {
      throw new InvalidInputException(what + " cannot be null");
    }
    return value;
  }

  /** Converts each of a caller's variable arguments, none of which may be null. */
  public static <T, U> List<U> each(T[] values, String what, Function<T, U> convert) {
    return Arrays.stream(required(values, what))
        .map(value -> convert.apply(required(value, what)))
        .toList();
  }

  public static long notNegative(long value, String what) {
    if (value < 0) {
      throw new InvalidInputException(what + " cannot be negative, but is " + value);
    }
    return value;
  }

  /** Returns a value of a public interface as the library's own implementation. */
  public static <T> T own(@Nullable Object value, Class<T> type, String what, String source) {
    if (value != null && !type.isInstance(value)) {
      throw new InvalidInputException(what + " must come from " + source);
    }
    return type.cast(required(value, what));
  }

  /** The depth of a node above children of the given depth. */
  static int deeper(int depth) {
    if (depth >= MAX_DEPTH) {
      throw new LimitExceededException(
          "A condition or expression is nested too deeply; the limit is " + MAX_DEPTH + " levels");
    }
    return depth + 1;
  }

  /** Refuses numbers such as 1E+999999999, whose digits would take minutes to write out. */
  static BigDecimal bounded(BigDecimal value) {
    if (Math.abs((long) value.scale()) > MAX_DIGITS
        || value.unscaledValue().bitLength() > 4 * MAX_DIGITS) {
      throw new LimitExceededException(
          "A number in a query has too many digits; the limit is "
              + MAX_DIGITS
              + " on either side of the point");
    }
    return value;
  }

  /** Reads a number, or returns null if the text is none. */
  static @Nullable BigDecimal parseNumber(String text) {
    try {
      return text.length() > 2 * MAX_DIGITS ? null : bounded(new BigDecimal(text));
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** A constant that later changes to the caller's object cannot reach. */
  static Object frozen(Object value) {
    if (value instanceof BigDecimal decimal) {
      return bounded(decimal);
    } else if (value instanceof BigInteger integer) {
      bounded(new BigDecimal(integer));
    } else if (value instanceof byte[] bytes) {
      return bytes.clone();
    } else if (value instanceof List<?> list) {
      return Collections.unmodifiableList(new ArrayList<>(list));
    } else if (value instanceof Map<?, ?> map) {
      return Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }
    return value;
  }
}
