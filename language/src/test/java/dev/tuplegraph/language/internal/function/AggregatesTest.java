package dev.tuplegraph.language.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.value.IntegerRange;
import dev.tuplegraph.language.internal.value.RandomValues;
import dev.tuplegraph.language.internal.value.ValueKind;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AggregatesTest {
  @Property(seed = "7", tries = 500)
  void aggregatesGiveTheirDeclaredKindOrAnErrorOfTheQuery(@ForAll long seed) {
    RandomValues random = new RandomValues(seed, true);
    for (String name : Aggregates.names()) {
      Aggregate aggregate = Aggregates.find(name);
      Object[] rows =
          Stream.generate(random::next)
              .filter(Objects::nonNull)
              .limit(2)
              .map(value -> aggregate.arguments() == 1 ? value : List.of(value, 0.5))
              .toArray();
      try {
        assertThat(ValueKind.of(over(name, rows))).matches(kind -> kind.mayBe(aggregate.result()));
      } catch (QueryException | LimitExceededException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }
  }

  @Test
  void aSumOverflowsOnlyIfItsResultDoes() {
    assertThat(over("sum")).isEqualTo(0L);
    assertThat(over("sum", Long.MAX_VALUE, 5L, -6L)).isEqualTo(Long.MAX_VALUE - 1);
    assertThat(over("avg", Long.MAX_VALUE, Long.MAX_VALUE)).isEqualTo(0x1p63);
    assertThatThrownBy(() -> over("sum", Long.MAX_VALUE, 1L)).hasMessageContaining("64-bit");
  }

  @Test
  void sumsAndAveragesKeepDecimalsAndDurations() {
    assertThat(over("avg")).isNull();
    assertThat(over("avg", 1L, 2L)).isEqualTo(1.5);
    assertThat(over("sum", 1L, new BigDecimal("0.10"))).isEqualTo(new BigDecimal("1.10"));
    assertThat(over("sum", 1L, new BigDecimal("0.25"), 0.5)).isEqualTo(1.75);
    assertThat(over("avg", DurationValue.of(0, 1, 0, 0), DurationValue.of(0, 2, 0, 0)))
        .hasToString("P1DT12H");
    assertThatThrownBy(() -> over("sum", 1L, DurationValue.of(0, 1, 0, 0)))
        .hasMessageContaining("like the others");
  }

  @Test
  void deviationsAndPercentiles() {
    assertThat(over("stdev", 1L, 3L, 5L)).isEqualTo(2.0);
    assertThat(over("stdevp", 1L, 3L)).isEqualTo(1.0);
    assertThat(over("percentilecont", List.of(20L, 0.25), List.of(10L, 0.25))).isEqualTo(12.5);
    assertThat(
            over(
                "percentiledisc",
                IntegerRange.of(1, 100, 1).stream().map(i -> List.of(i, 0.07)).toArray()))
        .isEqualTo(7L);
  }

  @Test
  void distinctSeesEquivalentValuesOnce() {
    Accumulator collect = Aggregates.distinct(Aggregates.find("collect").start()).get();
    List.of(1L, 1.0, Double.NaN, Double.NaN, "1").forEach(collect::add);
    assertThat(collect.result()).isEqualTo(List.of(1L, Double.NaN, "1"));
  }

  @Test
  void collectStopsBeforeTheHeapIsFull() {
    Object[] rows = Collections.nCopies(10_000, "a".repeat(1_000_000)).toArray();
    assertThatThrownBy(() -> over("collect", rows)).isInstanceOf(LimitExceededException.class);
  }

  private static Object over(String name, Object... rows) {
    Accumulator state = Aggregates.find(name).start().get();
    Arrays.stream(rows).forEach(state::add);
    return state.result();
  }
}
