package dev.tuplegraph.language.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.LimitExceededException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ValueLimitsTest {
  private static final IntegerRange HUGE = IntegerRange.of(1, Integer.MAX_VALUE, 1);

  @Test
  void doublingEndsAtALimit() {
    assertRefusedWithin(64, "ab", text -> Arithmetic.add(text, text));
    assertRefusedWithin(64, List.of(1L), list -> Arithmetic.concatenate(list, list));
    assertRefusedWithin(
        64, new BigDecimal("1.5"), decimal -> Arithmetic.multiply(decimal, decimal));
    assertRefusedWithin(64, List.of("a".repeat(1000)), list -> checked(List.of(list, list)));
  }

  @Test
  void valuesNestTwoHundredDeep() {
    Object value = 1L;
    for (int depth = 0; depth < 200; depth++) {
      value = checked(depth % 2 == 0 ? List.of(value) : Map.of("k", value));
    }
    assertRefusedWithin(1, value, deepest -> checked(List.of(deepest)));
  }

  @Test
  void aHugeRangeIsReadButNeverCopiedOrWalked() {
    assertThat(Containers.element(Containers.slice(HUGE, 5L, Long.MAX_VALUE), -1L))
        .isEqualTo((long) Integer.MAX_VALUE);
    assertThat(Comparisons.in(2e9, HUGE)).isTrue();
    assertThat(Comparisons.in("a", HUGE)).isFalse();
    List<UnaryOperator<Object>> walks =
        List.of(
            range -> Arithmetic.add(range, 1L),
            range -> Comparisons.equal(range, range),
            range -> Comparisons.less(range, range),
            TotalOrder::sortable,
            Equivalence::identity,
            SpillForm::toStored,
            JsonForm::toJson,
            ValueLimitsTest::checked,
            range -> IntegerRange.of(Long.MIN_VALUE, Long.MAX_VALUE, 1));
    walks.forEach(walk -> assertRefusedWithin(1, HUGE, walk));
  }

  @Test
  void rangesReachTheEndsOfTheIntegers() {
    IntegerRange range = IntegerRange.of(Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE);
    assertThat(List.copyOf(range)).containsExactly(Long.MAX_VALUE, -1L);
    assertThat(Comparisons.in(-1L, range)).isTrue();
    assertThat(Comparisons.in(Long.MIN_VALUE, range)).isFalse();
  }

  @Test
  void searchingRepetitiveTextTakesLinearTime() {
    String text = "a".repeat(2_000_000);
    assertThat(Comparisons.contains(text, "a".repeat(1_000_000) + "b")).isFalse();
  }

  @Property(seed = "4", tries = 200)
  void theLinearSearchFindsWhatTheJdkFinds(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    random.ints(400, 0, 40).forEach(draw -> text.append(draw == 0 ? 'b' : 'a'));
    int start = random.nextInt(300);
    String sought = text.substring(start, start + 70);
    int from = random.nextInt(300);
    assertThat(new TextSearch(sought).next(text.toString(), from))
        .isEqualTo(text.indexOf(sought, from));
  }

  private static Object checked(Object value) {
    ValueLimits.checkNesting(value);
    return value;
  }

  private static void assertRefusedWithin(int steps, Object start, UnaryOperator<Object> step) {
    assertThatThrownBy(
            () -> {
              Object value = start;
              for (int i = 0; i < steps; i++) {
                value = step.apply(value);
              }
            })
        .isInstanceOf(LimitExceededException.class);
  }
}
