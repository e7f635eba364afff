package dev.tuplegraph.language;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.time.temporal.UnsupportedTemporalTypeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An amount of time in months, days and seconds. The three are kept apart, because months and days
 * vary in length: one day does not equal 24 hours. Immutable.
 */
public final class DurationValue implements TemporalAmount {
  private static final int BILLION = 1_000_000_000;
  private static final long SECONDS_PER_DAY = 86_400;
  private static final List<TemporalUnit> UNITS =
      List.of(ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.SECONDS, ChronoUnit.NANOS);

  private final long months;
  private final long days;
  private final long seconds;
  private final int nanos;

  private DurationValue(long months, long days, long seconds, int nanos) {
    this.months = months;
    this.days = days;
    this.seconds = seconds;
    this.nanos = nanos;
  }

  /**
   * Returns the duration of these parts, each of either sign. Whole seconds among the nanoseconds
   * move to the seconds.
   *
   * @throws QueryException if the seconds then do not fit a {@code long}
   */
  public static DurationValue of(long months, long days, long seconds, long nanos) {
    try {
      long whole = Math.addExact(seconds, Math.floorDiv(nanos, BILLION));
      return new DurationValue(months, days, whole, Math.floorMod(nanos, BILLION));
    } catch (ArithmeticException e) {
      throw new QueryException(
          QueryException.Fault.VALUE,
          "A duration's seconds must fit 64 bits; give part of it in days",
          0,
          0);
    }
  }

  /** The months, with twelve for each year. */
  public long months() {
    return months;
  }

  /** The days, with seven for each week. */
  public long days() {
    return days;
  }

  /** The hours, minutes and seconds as seconds, rounded down. */
  public long seconds() {
    return seconds;
  }

  /** What is added to {@link #seconds}, from 0 to 999,999,999. */
  public int nanos() {
    return nanos;
  }

  @Override
  public long get(TemporalUnit unit) {
    return switch (UNITS.indexOf(unit)) {
      case 0 -> months;
      case 1 -> days;
      case 2 -> seconds;
      case 3 -> nanos;
      default ->
          throw new UnsupportedTemporalTypeException(
              "A duration has only the units " + UNITS + ", not " + unit);
    };
  }

  @Override
  public List<TemporalUnit> getUnits() {
    return UNITS;
  }

  /**
   * Adds months, then days, then seconds. A time ignores the first two; a date takes whole days.
   */
  @Override
  public Temporal addTo(Temporal temporal) {
    return move(temporal, 1);
  }

  @Override
  public Temporal subtractFrom(Temporal temporal) {
    return move(temporal, -1);
  }

  private Temporal move(Temporal start, long sign) {
    Temporal moved = start;
    if (months != 0 && start.isSupported(ChronoUnit.MONTHS)) {
      moved = moved.plus(Math.multiplyExact(months, sign), ChronoUnit.MONTHS);
    }
    if (days != 0 && start.isSupported(ChronoUnit.DAYS)) {
      moved = moved.plus(Math.multiplyExact(days, sign), ChronoUnit.DAYS);
    }
    if (!start.isSupported(ChronoUnit.SECONDS)) {
      return moved.plus(sign * (secondsTowardZero() / SECONDS_PER_DAY), ChronoUnit.DAYS);
    }
    return moved
        .plus(Math.multiplyExact(seconds, sign), ChronoUnit.SECONDS)
        .plus(sign * nanos, ChronoUnit.NANOS);
  }

  private long secondsTowardZero() {
    return seconds < 0 && nanos > 0 ? seconds + 1 : seconds;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DurationValue that
        && months == that.months
        && days == that.days
        && seconds == that.seconds
        && nanos == that.nanos;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(((months * 31 + days) * 31 + seconds) * 31 + nanos);
  }

  /** The ISO 8601 form, with a sign on each negative part, such as {@code P1Y2M-3DT4H0.5S}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("P");
    append(text, months / 12, 'Y');
    append(text, months % 12, 'M');
    append(text, days, 'D');
    if (seconds == 0 && nanos == 0) {
      return text.length() == 1 ? "PT0S" : text.toString();
    }
    long whole = secondsTowardZero();
    text.append('T');
    append(text, whole / 3600, 'H');
    append(text, whole / 60 % 60, 'M');
    long rest = (whole % 60 + (seconds - whole)) * BILLION + nanos;
    if (rest != 0) {
      text.append(BigDecimal.valueOf(rest, 9).stripTrailingZeros().toPlainString()).append('S');
    }
    return text.toString();
  }

  private static void append(StringBuilder text, long amount, char unit) {
    if (amount != 0) {
      text.append(amount).append(unit);
    }
  }
}
