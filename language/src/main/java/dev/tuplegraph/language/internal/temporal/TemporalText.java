package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.QueryException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** The ISO 8601 text of dates, times and durations. JSON columns store it, so it cannot change. */
public final class TemporalText {
  private TemporalText() {}

  /** Seconds are left out if they are zero, and a fraction has 3, 6 or 9 digits. */
  public static String of(Object value) {
    return value.toString();
  }

  /** The name of the function that reads the text of this value, or null for any other type. */
  public static @Nullable String function(@Nullable Object value) {
    TemporalType type = TemporalType.of(value);
    return type != null ? type.function() : value instanceof DurationValue ? "duration" : null;
  }

  /** Undoes {@link #of} for the type that {@link #function} names; null if that cannot be done. */
  public static @Nullable Object read(String function, String text) {
    if (text.length() > TemporalParser.MAX_LENGTH) {
      return null;
    }
    try {
      return switch (function) {
        case "date" -> LocalDate.parse(text);
        case "localtime" -> LocalTime.parse(text);
        case "time" -> OffsetTime.parse(text);
        case "localdatetime" -> LocalDateTime.parse(text);
        case "datetime" -> readDateTime(text);
        case "duration" -> Durations.from(text);
        default -> null;
      };
    } catch (DateTimeException | QueryException e) {
      return null;
    }
  }

  /** It keeps the instant, even if the zone's rules have changed since the text was written. */
  private static ZonedDateTime readDateTime(String text) {
    int bracket = text.indexOf('[');
    if (bracket < 0 || !text.endsWith("]")) {
      return OffsetDateTime.parse(text).toZonedDateTime();
    }
    return OffsetDateTime.parse(text.substring(0, bracket))
        .atZoneSameInstant(ZoneId.of(text.substring(bracket + 1, text.length() - 1)));
  }
}
