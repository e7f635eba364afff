package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.language.internal.value.TotalOrder;
import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code percentileCont()} and {@code percentileDisc()}. Each row gives a value and the percentile,
 * of which the first row's counts.
 */
final class Percentile implements Accumulator {
  private final boolean continuous;
  private final List<Number> values = new ArrayList<>();
  private double fraction;

  Percentile(boolean continuous) {
    this.continuous = continuous;
  }

  @Override
  public void add(Object pair) {
    Object value = ((List<?>) pair).get(0);
    Object percentile = ((List<?>) pair).get(1);
    if (value == null) {
      return;
    }
    if (!(value instanceof Number number)) {
      throw ValueErrors.expected("Each value of " + name(), "a number", value);
    }
    if (!(percentile instanceof Number given)) {
      throw ValueErrors.expected("Argument 2 of " + name(), "a number", percentile);
    }
    if (!(given.doubleValue() >= 0 && given.doubleValue() <= 1)) {
      throw ValueErrors.value(
          "Argument 2 of " + name() + " must be from 0.0 to 1.0, but is " + ValueText.of(given));
    }
    if (values.isEmpty()) {
      fraction = given.doubleValue();
    }
    ValueLimits.checkListSize(values.size() + 1L);
    values.add(number);
  }

  @Override
  public @Nullable Object result() {
    if (values.isEmpty()) {
      return null;
    }
    values.sort(TotalOrder::compare);
    if (!continuous) {
      // In decimal, so that 0.07 of 100 values is the seventh.
      BigDecimal rank = BigDecimal.valueOf(fraction).multiply(BigDecimal.valueOf(values.size()));
      return values.get(Math.max(0, rank.setScale(0, RoundingMode.CEILING).intValue() - 1));
    }
    double position = fraction * (values.size() - 1);
    int below = (int) position;
    double share = position - below;
    double low = values.get(below).doubleValue();
    double high = share == 0 ? low : values.get(below + 1).doubleValue();
    return low == high ? low : low * (1 - share) + high * share;
  }

  private String name() {
    return continuous ? "percentileCont()" : "percentileDisc()";
  }
}
