package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.language.internal.value.Equivalence;
import dev.tuplegraph.language.internal.value.SizeBudget;
import dev.tuplegraph.language.internal.value.TotalOrder;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The aggregate functions, by their names in lower case. */
public final class Aggregates {
  private static final Map<String, Aggregate> ALL =
      Map.of(
          "count", new Aggregate(1, ValueKind.INTEGER, false, Accumulator.Count::new),
          "sum", new Aggregate(1, ValueKind.ANY, false, () -> new Summation(false)),
          "avg", new Aggregate(1, ValueKind.ANY, false, () -> new Summation(true)),
          "min", new Aggregate(1, ValueKind.ANY, false, () -> new Extreme(false)),
          "max", new Aggregate(1, ValueKind.ANY, false, () -> new Extreme(true)),
          "collect", new Aggregate(1, ValueKind.LIST, true, Collected::new),
          "stdev", new Aggregate(1, ValueKind.FLOAT, false, () -> new Deviation(true)),
          "stdevp", new Aggregate(1, ValueKind.FLOAT, false, () -> new Deviation(false)),
          "percentilecont", new Aggregate(2, ValueKind.FLOAT, true, () -> new Percentile(true)),
          "percentiledisc", new Aggregate(2, ValueKind.NUMBER, true, () -> new Percentile(false)));

  private Aggregates() {}

  public static @Nullable Aggregate find(String lowerCaseName) {
    return ALL.get(lowerCaseName);
  }

  /** In alphabetical order. */
  public static Set<String> names() {
    return Collections.unmodifiableSet(new TreeSet<>(ALL.keySet()));
  }

  /** Makes accumulators that see only the first of equivalent values, and so hold them all. */
  public static Supplier<Accumulator> distinct(Supplier<Accumulator> start) {
    return () -> new FirstOfEach(start.get());
  }

  private static final class Extreme implements Accumulator {
    private final boolean greatest;
    private @Nullable Object best;

    Extreme(boolean greatest) {
      this.greatest = greatest;
    }

    @Override
    public void add(Object value) {
      if (best == null
          || (greatest
              ? TotalOrder.compare(value, best) > 0
              : TotalOrder.compare(value, best) < 0)) {
        best = value;
      }
    }

    @Override
    public @Nullable Object result() {
      return best;
    }
  }

  private static final class Collected implements Accumulator {
    private final List<Object> values = new ArrayList<>();
    private final SizeBudget budget = new SizeBudget();

    @Override
    public void add(Object value) {
      ValueLimits.checkListSize(values.size() + 1L);
      budget.add(value);
      values.add(value);
    }

    @Override
    public Object result() {
      return Collections.unmodifiableList(values);
    }
  }

  private static final class FirstOfEach implements Accumulator {
    private final Set<Object> seen = new HashSet<>();
    private final SizeBudget budget = new SizeBudget();
    private final Accumulator inner;

    FirstOfEach(Accumulator inner) {
      this.inner = inner;
    }

    @Override
    public void add(Object value) {
      if (seen.add(Equivalence.identity(value))) {
        ValueLimits.checkListSize(seen.size());
        budget.add(value);
        inner.add(value);
      }
    }

    @Override
    public @Nullable Object result() {
      return inner.result();
    }
  }
}
