package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.language.DurationValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** Exact months, days and seconds, which may have fractions until they become a duration. */
final class DurationSum {
  /** The mean of the Gregorian calendar. */
  private static final BigDecimal DAYS_PER_MONTH = new BigDecimal("30.436875");

  private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(86_400);

  static final List<String> UNITS =
      List.of(
          "years",
          "quarters",
          "months",
          "weeks",
          "days",
          "hours",
          "minutes",
          "seconds",
          "milliseconds",
          "microseconds",
          "nanoseconds");

  private BigDecimal months = BigDecimal.ZERO;
  private BigDecimal days = BigDecimal.ZERO;
  private BigDecimal seconds = BigDecimal.ZERO;

  static DurationSum of(DurationValue duration, BigDecimal factor) {
    DurationSum sum = new DurationSum();
    sum.months = times(factor, duration.months());
    sum.days = times(factor, duration.days());
    sum.seconds =
        times(factor, duration.seconds())
            .add(times(factor, duration.nanos()).scaleByPowerOfTen(-9));
    return sum;
  }

  /** A float counts as the digits that it prints. */
  static BigDecimal exact(Number number) {
    if (number instanceof Double real) {
      if (!Double.isFinite(real)) {
        throw TemporalErrors.value("A duration needs finite numbers, but got " + real);
      }
      return BigDecimal.valueOf(real);
    }
    return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
  }

  /** Adds an amount of one of {@link #UNITS}. */
  void add(String unit, BigDecimal amount) {
    switch (unit) {
      case "years" -> months = months.add(times(amount, 12));
      case "quarters" -> months = months.add(times(amount, 3));
      case "months" -> months = months.add(amount);
      case "weeks" -> days = days.add(times(amount, 7));
      case "days" -> days = days.add(amount);
      case "hours" -> seconds = seconds.add(times(amount, 3600));
      case "minutes" -> seconds = seconds.add(times(amount, 60));
      case "seconds" -> seconds = seconds.add(amount);
      case "milliseconds" -> seconds = seconds.add(amount.scaleByPowerOfTen(-3));
      case "microseconds" -> seconds = seconds.add(amount.scaleByPowerOfTen(-6));
      default -> seconds = seconds.add(amount.scaleByPowerOfTen(-9));
    }
  }

  /** What is left of a month becomes days, and what is left of a day becomes seconds. */
  DurationValue dividedBy(BigDecimal divisor) {
    BigDecimal wholeMonths = months.divide(divisor, 0, RoundingMode.DOWN);
    BigDecimal allDays =
        days.add(months.subtract(wholeMonths.multiply(divisor)).multiply(DAYS_PER_MONTH));
    BigDecimal wholeDays = allDays.divide(divisor, 0, RoundingMode.DOWN);
    BigDecimal rest =
        seconds
            .add(allDays.subtract(wholeDays.multiply(divisor)).multiply(SECONDS_PER_DAY))
            .divide(divisor, 9, RoundingMode.HALF_DOWN);
    BigDecimal wholeSeconds = rest.setScale(0, RoundingMode.FLOOR);
    return TemporalErrors.guarded(
        () ->
            DurationValue.of(
                wholeMonths.longValueExact(),
                wholeDays.longValueExact(),
                wholeSeconds.longValueExact(),
                rest.subtract(wholeSeconds).movePointRight(9).longValue()));
  }

  private static BigDecimal times(BigDecimal amount, long factor) {
    return amount.multiply(BigDecimal.valueOf(factor));
  }
}
