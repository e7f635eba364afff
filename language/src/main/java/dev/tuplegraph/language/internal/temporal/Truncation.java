package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.schema.internal.type.ValueText;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rounds a date or time down to a unit, and then sets smaller fields. */
public final class Truncation {
  private static final Map<String, ChronoUnit> TIME_UNITS =
      Map.of(
          "day",
          ChronoUnit.DAYS,
          "hour",
          ChronoUnit.HOURS,
          "minute",
          ChronoUnit.MINUTES,
          "second",
          ChronoUnit.SECONDS,
          "millisecond",
          ChronoUnit.MILLIS,
          "microsecond",
          ChronoUnit.MICROS);

  private Truncation() {}

  /** A {@code timezone} among the fields replaces the zone and leaves the clock's reading. */
  public static Temporal truncate(
      TemporalType type, String unit, Object value, Map<?, ?> fields, Instant now) {
    String name = unit.length() > TemporalParser.MAX_LENGTH ? unit : unit.toLowerCase(Locale.ROOT);
    return TemporalErrors.guarded(
        () -> truncate(type, name, value, TemporalFields.of(type, fields)).as(type, now));
  }

  private static TemporalParts truncate(
      TemporalType type, String unit, Object value, TemporalFields fields) {
    String subject = "The value in " + type.function() + ".truncate()";
    TemporalParts parts =
        type.hasDate() ? Temporals.withDate(value, subject) : Temporals.withTime(value, subject);
    if (Stream.of("date", "time", "datetime", "epochSeconds", "epochMillis").anyMatch(fields::has)
        || (fields.has("timezone") && !type.hasZone())) {
      throw TemporalErrors.value(
          type.function()
              + ".truncate() can only set the fields that its result has, such as {day: 2} or {minute: 30}");
    }
    ZonedDateTime whole = parts.completedBy(TemporalParts.NONE);
    ChronoUnit timeUnit = TIME_UNITS.get(unit);
    LocalDate date = timeUnit == null ? startOf(unit, whole.toLocalDate()) : whole.toLocalDate();
    if (timeUnit == null ? !type.hasDate() : timeUnit != ChronoUnit.DAYS && !type.hasTime()) {
      throw TemporalErrors.value(
          type.function()
              + ".truncate() cannot truncate to '"
              + unit
              + "'; use datetime.truncate()");
    }
    LocalTime time = whole.toLocalTime().truncatedTo(timeUnit == null ? ChronoUnit.DAYS : timeUnit);
    keepFraction(fields, timeUnit, time.getLong(ChronoField.NANO_OF_SECOND));
    ZoneId zone = fields.zone();
    return new TemporalParts(
        DateFields.date(fields, date),
        TimeFields.time(fields, time),
        zone != null ? zone : parts.zone(),
        zone != null ? null : parts.offset());
  }

  /** A smaller fraction of a second is added to the one that truncation leaves. */
  private static void keepFraction(TemporalFields fields, @Nullable ChronoUnit unit, long nanos) {
    if (fields.has("millisecond")) {
      return;
    }
    if (unit == ChronoUnit.MILLIS) {
      fields.put("millisecond", nanos / 1_000_000);
    } else if (unit == ChronoUnit.MICROS && !fields.has("microsecond")) {
      fields.put("microsecond", nanos / 1_000);
    }
  }

  private static LocalDate startOf(String unit, LocalDate date) {
    return switch (unit) {
      case "millennium" -> startOfYears(date, 1000);
      case "century" -> startOfYears(date, 100);
      case "decade" -> startOfYears(date, 10);
      case "year" -> date.withDayOfYear(1);
      case "weekyear" -> date.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1).with(DayOfWeek.MONDAY);
      case "quarter" -> date.with(IsoFields.DAY_OF_QUARTER, 1);
      case "month" -> date.withDayOfMonth(1);
      case "week" -> date.with(DayOfWeek.MONDAY);
      default ->
          throw TemporalErrors.value(
              "There is no unit "
                  + ValueText.of(unit)
                  + "; use millennium, century, decade, year, weekYear, quarter, month, week, day, hour, minute, second, millisecond or microsecond");
    };
  }

  private static LocalDate startOfYears(LocalDate date, int years) {
    return LocalDate.of(Math.floorDiv(date.getYear(), years) * years, 1, 1);
  }
}
