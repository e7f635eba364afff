package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.schema.internal.type.NumberTypes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The running state of one aggregate for one group. It is given no nulls. */
public interface Accumulator {
  void add(Object value);

  @Nullable Object result();

  /** Counts values. */
  final class Count implements Accumulator {
    private long count;

    @Override
    public void add(Object value) {
      count++;
    }

    /** Takes so many values at once. */
    public void addMany(long values) {
      count += values;
    }

    @Override
    public Object result() {
      return count;
    }
  }

  /** Keeps the least value of an order. */
  final class Least implements Accumulator {
    private final Comparator<Object> order;
    private @Nullable Object least;

    Least(Comparator<Object> order) {
      this.order = order;
    }

    @Override
    public void add(Object value) {
      if (least == null || order.compare(value, least) < 0) {
        least = value;
      }
    }

    @Override
    public @Nullable Object result() {
      return least;
    }
  }

  /** Adds integers and decimals exactly, so that the result does not depend on the rows' order. */
  final class ExactSum implements Accumulator {
    private final BiFunction<BigDecimal, Long, Object> finish;
    private BigDecimal large = BigDecimal.ZERO;
    private long small;
    private long count;

    /** {@code finish} turns the total and the number of values into the result. */
    ExactSum(BiFunction<BigDecimal, Long, Object> finish) {
      this.finish = finish;
    }

    @Override
    public void add(Object value) {
      count++;
      if (NumberTypes.isSmallInteger(value)) {
        long term = ((Number) value).longValue();
        long sum = small + term;
        if (((small ^ sum) & (term ^ sum)) >= 0) {
          small = sum;
          return;
        }
      }
      large = large.add(NumberTypes.exact(value));
    }

    /** Takes so many values at once, by their total. */
    public void addMany(BigInteger total, long values) {
      large = large.add(new BigDecimal(total));
      count += values;
    }

    @Override
    public @Nullable Object result() {
      return count == 0 ? null : finish.apply(large.add(BigDecimal.valueOf(small)), count);
    }
  }

  /** Adds doubles with compensation for rounding. */
  final class FloatingSum implements Accumulator {
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    private final boolean average;

    FloatingSum(boolean average) {
      this.average = average;
    }

    @Override
    public void add(Object value) {
      values.accept(((Number) value).doubleValue());
    }

    @Override
    public @Nullable Object result() {
      if (values.getCount() == 0) {
        return null;
      }
      return (average ? values.getAverage() : values.getSum()) + 0.0;
    }
  }
}
