package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.internal.temporal.TemporalArithmetic;
import dev.tuplegraph.language.internal.value.Arithmetic;
import dev.tuplegraph.language.internal.value.Numbers;
import dev.tuplegraph.language.internal.value.ValueErrors;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** {@code sum()} and {@code avg()}. Integers and decimals add up exactly, in whatever order. */
final class Summation implements Accumulator {
  private final boolean average;
  private long count;
  private long integers;

  /** The decimals, and the integers that would have overflowed. */
  private BigDecimal large = BigDecimal.ZERO;

  private boolean hasDecimals;
  private @Nullable DoubleSummaryStatistics floats;
  private @Nullable DurationValue durations;

  Summation(boolean average) {
    this.average = average;
  }

  @Override
  public void add(Object value) {
    if (value instanceof DurationValue duration && (count == 0 || durations != null)) {
      durations = durations == null ? duration : TemporalArithmetic.plus(durations, duration);
    } else if (value instanceof Number number && durations == null) {
      addNumber(number);
    } else {
      String like = (durations != null ? "a duration" : "a number") + " like the others";
      throw ValueErrors.expected(
          "Each value of " + (average ? "avg()" : "sum()"),
          count == 0 ? "a number or a duration" : like,
          value);
    }
    count++;
  }

  private void addNumber(Number value) {
    if (value instanceof Long term) {
      long sum = integers + term;
      if (((integers ^ sum) & (term ^ sum)) >= 0) {
        integers = sum;
      } else {
        large = large.add(BigDecimal.valueOf(term));
      }
    } else if (value instanceof Double term) {
      floats = floats != null ? floats : new DoubleSummaryStatistics();
      floats.accept(term);
    } else {
      hasDecimals = true;
      large = large.add(Numbers.decimal(value));
    }
  }

  @Override
  public @Nullable Object result() {
    if (!average) {
      return total();
    }
    return count == 0 ? null : Arithmetic.divide(total(), count);
  }

  /** For an average, a total of integers is a float. */
  private Object total() {
    if (durations != null) {
      return durations;
    } else if (floats == null && !hasDecimals && large.signum() == 0) {
      return average ? (Object) (double) integers : (Object) integers;
    }
    BigDecimal exact = large.add(BigDecimal.valueOf(integers));
    if (floats != null) {
      return floats.getSum() + exact.doubleValue();
    } else if (hasDecimals) {
      return Numbers.decimal(exact);
    } else if (average) {
      return exact.doubleValue();
    } else if (exact.toBigInteger().bitLength() >= Long.SIZE) {
      throw ValueErrors.overflow("The sum " + exact);
    }
    return exact.longValue();
  }
}
