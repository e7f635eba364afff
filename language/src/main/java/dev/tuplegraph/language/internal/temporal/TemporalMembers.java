package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The components of dates, times and durations, as in {@code d.year}. Names may be in any case. */
public final class TemporalMembers {
  private static final String OF_DATE =
      "year, quarter, month, week, weekYear, day, ordinalDay, dayOfWeek, dayOfQuarter";
  private static final String OF_TIME =
      "hour, minute, second, millisecond, microsecond, nanosecond";
  private static final String OF_ZONE = "timezone, offset, offsetMinutes, offsetSeconds";

  private TemporalMembers() {}

  public static Object of(Temporal value, String key) {
    String name = lowerCase(key);
    TemporalField field = field(name);
    Object member =
        field != null && value.isSupported(field)
            ? (Object) value.getLong(field)
            : ofZone(value, name);
    if (member != null) {
      return member;
    }
    TemporalType type = Objects.requireNonNull(TemporalType.of(value));
    throw TemporalErrors.value(
        "A "
            + type.function()
            + " has no component "
            + ValueText.of(key)
            + "; it has "
            + (type.hasDate() ? OF_DATE + (type.hasTime() ? ", " : "") : "")
            + (type.hasTime() ? OF_TIME : "")
            + (type.hasZone() ? ", " + OF_ZONE : "")
            + (type == TemporalType.DATETIME ? ", epochSeconds, epochMillis" : ""));
  }

  public static long of(DurationValue value, String key) {
    return switch (lowerCase(key)) {
      case "years" -> value.months() / 12;
      case "quarters" -> value.months() / 3;
      case "months" -> value.months();
      case "weeks" -> value.days() / 7;
      case "days" -> value.days();
      case "hours" -> value.seconds() / 3600;
      case "minutes" -> value.seconds() / 60;
      case "seconds" -> value.seconds();
      case "milliseconds" -> fractions(value, 1_000);
      case "microseconds" -> fractions(value, 1_000_000);
      case "nanoseconds" -> fractions(value, 1_000_000_000);
      case "quartersofyear" -> value.months() / 3 % 4;
      case "monthsofquarter" -> value.months() % 3;
      case "monthsofyear" -> value.months() % 12;
      case "daysofweek" -> value.days() % 7;
      case "minutesofhour" -> value.seconds() / 60 % 60;
      case "secondsofminute" -> value.seconds() % 60;
      case "millisecondsofsecond" -> value.nanos() / 1_000_000;
      case "microsecondsofsecond" -> value.nanos() / 1_000;
      case "nanosecondsofsecond" -> value.nanos();
      default ->
          throw TemporalErrors.value(
              "A duration has no component "
                  + ValueText.of(key)
                  + "; it has "
                  + String.join(", ", DurationSum.UNITS)
                  + ", and remainders such as monthsOfYear and minutesOfHour");
    };
  }

  private static String lowerCase(String key) {
    return key.length() > TemporalParser.MAX_LENGTH ? key : key.toLowerCase(Locale.ROOT);
  }

  private static long fractions(DurationValue value, int perSecond) {
    return TemporalErrors.guarded(
        () ->
            Math.addExact(
                Math.multiplyExact(value.seconds(), perSecond),
                value.nanos() / (1_000_000_000 / perSecond)));
  }

  private static @Nullable TemporalField field(String name) {
    return switch (name) {
      case "year" -> ChronoField.YEAR;
      case "quarter" -> IsoFields.QUARTER_OF_YEAR;
      case "month" -> ChronoField.MONTH_OF_YEAR;
      case "week" -> IsoFields.WEEK_OF_WEEK_BASED_YEAR;
      case "weekyear" -> IsoFields.WEEK_BASED_YEAR;
      case "day" -> ChronoField.DAY_OF_MONTH;
      case "ordinalday", "dayofyear" -> ChronoField.DAY_OF_YEAR;
      case "weekday", "dayofweek" -> ChronoField.DAY_OF_WEEK;
      case "quarterday", "dayofquarter" -> IsoFields.DAY_OF_QUARTER;
      case "hour" -> ChronoField.HOUR_OF_DAY;
      case "minute" -> ChronoField.MINUTE_OF_HOUR;
      case "second" -> ChronoField.SECOND_OF_MINUTE;
      case "millisecond" -> ChronoField.MILLI_OF_SECOND;
      case "microsecond" -> ChronoField.MICRO_OF_SECOND;
      case "nanosecond" -> ChronoField.NANO_OF_SECOND;
      case "offsetseconds" -> ChronoField.OFFSET_SECONDS;
      case "epochseconds" -> ChronoField.INSTANT_SECONDS;
      default -> null;
    };
  }

  private static @Nullable Object ofZone(Temporal value, String name) {
    if (!value.isSupported(ChronoField.OFFSET_SECONDS)) {
      return null;
    }
    return switch (name) {
      case "timezone" -> ZoneId.from(value).getId();
      case "offset" -> ZoneOffset.from(value).getId();
      case "offsetminutes" -> value.getLong(ChronoField.OFFSET_SECONDS) / 60;
      case "epochmillis" ->
          value instanceof ZonedDateTime all
              ? TemporalErrors.guarded(() -> all.toInstant().toEpochMilli())
              : null;
      default -> null;
    };
  }
}
