package dev.tuplegraph.language.internal.temporal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.time.temporal.ValueRange;
import org.jspecify.annotations.Nullable;

/** Makes a date from fields: by month, by week, by quarter or by the day of the year. */
final class DateFields {
  private static final int MAX_YEAR = 999_999_999;

  private DateFields() {}

  /** Fields that are absent come from {@code base}, or without one are as small as can be. */
  static LocalDate date(TemporalFields fields, @Nullable LocalDate base) {
    boolean byMonth = fields.has("month") || fields.has("day");
    boolean byWeek = fields.has("week") || fields.has("dayOfWeek");
    boolean byQuarter = fields.has("quarter") || fields.has("dayOfQuarter");
    if ((byMonth ? 1 : 0)
            + (byWeek ? 1 : 0)
            + (byQuarter ? 1 : 0)
            + (fields.has("ordinalDay") ? 1 : 0)
        > 1) {
      throw TemporalErrors.value(
          "The fields name the day in more than one way; give month and day, week and dayOfWeek, quarter and dayOfQuarter, or ordinalDay");
    }
    if (base == null) {
      if (!fields.has("year")) {
        throw TemporalErrors.value("A date needs the field 'year', or 'date' to start from");
      }
      fields.requireWith("day", "month");
      fields.requireWith("dayOfWeek", "week");
      fields.requireWith("dayOfQuarter", "quarter");
    }
    if (byWeek) {
      return byWeek(fields, base);
    }
    LocalDate date = base != null ? base : LocalDate.EPOCH;
    date = date.withYear(fields.within("year", -MAX_YEAR, MAX_YEAR, date.getYear()));
    date = with(date, ChronoField.MONTH_OF_YEAR, fields, "month");
    date = with(date, ChronoField.DAY_OF_MONTH, fields, "day");
    date = with(date, IsoFields.QUARTER_OF_YEAR, fields, "quarter");
    date = with(date, IsoFields.DAY_OF_QUARTER, fields, "dayOfQuarter");
    return with(date, ChronoField.DAY_OF_YEAR, fields, "ordinalDay");
  }

  private static LocalDate byWeek(TemporalFields fields, @Nullable LocalDate base) {
    LocalDate date = base != null ? base : LocalDate.EPOCH.with(DayOfWeek.MONDAY);
    if (fields.has("year")) {
      date = date.with(IsoFields.WEEK_BASED_YEAR, fields.within("year", -MAX_YEAR, MAX_YEAR, 0));
    }
    date = with(date, IsoFields.WEEK_OF_WEEK_BASED_YEAR, fields, "week");
    return with(date, ChronoField.DAY_OF_WEEK, fields, "dayOfWeek");
  }

  private static LocalDate with(
      LocalDate date, TemporalField field, TemporalFields fields, String name) {
    if (!fields.has(name)) {
      return date;
    }
    ValueRange range = date.range(field);
    return date.with(field, fields.within(name, range.getMinimum(), range.getMaximum(), 0));
  }
}
