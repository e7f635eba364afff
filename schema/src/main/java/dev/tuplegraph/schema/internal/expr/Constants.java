package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.core.LimitExceededException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the constants of a query safe to keep and to compute with. */
final class Constants {
  private static final int MAX_DIGITS = 2000;

  private Constants() {}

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
