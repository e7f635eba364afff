package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.language.DurationValue;
import java.math.BigDecimal;
import java.time.temporal.Temporal;

/** Sums and multiples of durations, and dates and times moved by them. */
public final class TemporalArithmetic {
  private TemporalArithmetic() {}

  public static Temporal plus(Temporal start, DurationValue amount) {
    return TemporalErrors.guarded(() -> amount.addTo(start));
  }

  public static DurationValue plus(DurationValue a, DurationValue b) {
    return TemporalErrors.guarded(
        () ->
            DurationValue.of(
                Math.addExact(a.months(), b.months()),
                Math.addExact(a.days(), b.days()),
                Math.addExact(a.seconds(), b.seconds()),
                (long) a.nanos() + b.nanos()));
  }

  public static Temporal minus(Temporal start, DurationValue amount) {
    return TemporalErrors.guarded(() -> amount.subtractFrom(start));
  }

  public static DurationValue minus(DurationValue a, DurationValue b) {
    return TemporalErrors.guarded(
        () ->
            DurationValue.of(
                Math.subtractExact(a.months(), b.months()),
                Math.subtractExact(a.days(), b.days()),
                Math.subtractExact(a.seconds(), b.seconds()),
                (long) a.nanos() - b.nanos()));
  }

  public static DurationValue times(DurationValue duration, Number factor) {
    return DurationSum.of(duration, DurationSum.exact(factor)).dividedBy(BigDecimal.ONE);
  }

  public static DurationValue dividedBy(DurationValue duration, Number divisor) {
    BigDecimal exact = DurationSum.exact(divisor);
    if (exact.signum() == 0) {
      throw TemporalErrors.value("A duration cannot be divided by zero; test the divisor first");
    }
    return DurationSum.of(duration, BigDecimal.ONE).dividedBy(exact);
  }
}
