package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.language.DurationValue;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;

/**
 * The ways to measure from one date or time to another. A value without a date or a zone takes the
 * other's, and one without a time is at midnight.
 */
public enum Between {
  /** Whole months, then whole days, then the rest. */
  ALL_UNITS,
  MONTHS,
  DAYS,
  SECONDS;

  public DurationValue measure(Object from, Object to) {
    TemporalParts first = TemporalParts.of(from, "The start of a duration");
    TemporalParts second = TemporalParts.of(to, "The end of a duration");
    boolean dated = first.date() != null && second.date() != null;
    return TemporalErrors.guarded(
        () -> measure(first.completedBy(second), second.completedBy(first), dated));
  }

  private DurationValue measure(ZonedDateTime from, ZonedDateTime to, boolean dated) {
    long months =
        dated && (this == ALL_UNITS || this == MONTHS) ? from.until(to, ChronoUnit.MONTHS) : 0;
    ZonedDateTime reached = from.plusMonths(months);
    long days =
        dated && (this == ALL_UNITS || this == DAYS) ? reached.until(to, ChronoUnit.DAYS) : 0;
    if (this == MONTHS || this == DAYS) {
      return DurationValue.of(months, days, 0, 0);
    }
    reached = reached.plusDays(days);
    return DurationValue.of(
        months,
        days,
        to.toEpochSecond() - reached.toEpochSecond(),
        (long) to.getNano() - reached.getNano());
  }
}
