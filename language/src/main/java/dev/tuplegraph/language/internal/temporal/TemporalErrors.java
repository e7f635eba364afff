package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.time.DateTimeException;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The errors of this package. The caller adds their place in the text. */
final class TemporalErrors {
  private TemporalErrors() {}

  static QueryException value(String reason) {
    return new QueryException(QueryException.Fault.VALUE, reason, 0, 0);
  }

  static QueryException expected(String subject, String what, @Nullable Object given) {
    return new QueryException(
        QueryException.Fault.TYPE, subject + " must be " + what + ", but is " + shown(given), 0, 0);
  }

  /** A list or map may be too large to print. */
  static String shown(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Temporal
        || value instanceof DurationValue) {
      return ValueText.of(value);
    }
    return value instanceof List ? "a list" : value instanceof Map ? "a map" : "of another type";
  }

  /** Runs work on {@code java.time}, whose exceptions become errors of the query. */
  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (DateTimeException e) {
      throw value("There is no such date or time: " + e.getMessage());
    } catch (ArithmeticException e) {
      throw value("The date, time or duration is out of range; use smaller amounts");
    }
  }
}
