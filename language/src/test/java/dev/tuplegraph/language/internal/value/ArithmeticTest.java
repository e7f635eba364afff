package dev.tuplegraph.language.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.language.QueryException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  private static final List<BinaryOperator<Object>> OPERATORS =
      List.of(
          Arithmetic::add,
          Arithmetic::subtract,
          Arithmetic::multiply,
          Arithmetic::divide,
          Arithmetic::modulo,
          Arithmetic::power,
          Arithmetic::concatenate,
          (a, b) -> Arithmetic.negate(a),
          (a, b) -> Arithmetic.plus(a),
          Comparisons::in,
          Comparisons::lessOrEqual,
          Containers::element,
          (a, b) -> Containers.slice(a, b, Long.MAX_VALUE),
          (a, b) -> Containers.member(a, "epochMillis"),
          (a, b) -> Containers.member(a, "nanoseconds"),
          (a, b) -> Containers.member(a, "weekYear"));

  @Property(seed = "5", tries = 3000)
  void operatorsFailOnlyWithErrorsOfTheQuery(@ForAll long seed) {
    RandomValues random = new RandomValues(seed, true);
    Object a = random.next();
    Object b = random.next();
    for (BinaryOperator<Object> operator : OPERATORS) {
      assertThat(catchThrowable(() -> operator.apply(a, b)))
          .as("%s and %s", a, b)
          .matches(
              error ->
                  error == null
                      || error instanceof QueryException
                      || error instanceof LimitExceededException);
    }
  }

  @Test
  void integersDoNotWrapAround() {
    assertThatThrownBy(() -> Arithmetic.add(Long.MAX_VALUE, 1L)).hasMessageContaining("64-bit");
    assertThatThrownBy(() -> Arithmetic.subtract(0L, Long.MIN_VALUE))
        .hasMessageContaining("64-bit");
    assertThatThrownBy(() -> Arithmetic.multiply(1L << 32, 1L << 31))
        .hasMessageContaining("64-bit");
    assertThatThrownBy(() -> Arithmetic.divide(Long.MIN_VALUE, -1L)).hasMessageContaining("64-bit");
    assertThatThrownBy(() -> Arithmetic.modulo(1L, 0L)).hasMessageContaining("by zero");
    assertThat(Arithmetic.multiply(1L << 32, -1L << 31)).isEqualTo(Long.MIN_VALUE);
  }

  @Test
  void decimalsAreExactUntilTheyMeetAFloat() {
    BigDecimal price = new BigDecimal("0.10");
    assertThat(Arithmetic.multiply(price, 3L)).isEqualTo(new BigDecimal("0.30"));
    assertThat(Arithmetic.divide(10L, price)).isEqualTo(new BigDecimal("100"));
    assertThat(Arithmetic.divide(price, 3L)).isEqualTo(new BigDecimal("0.0" + "3".repeat(34)));
    assertThat(Arithmetic.modulo(-1L, new BigDecimal("0.3"))).isEqualTo(new BigDecimal("-0.1"));
    assertThat(Arithmetic.add(price, 0.5)).isEqualTo(0.6);
    assertThat(Arithmetic.add("£", price)).isEqualTo("£0.10");
  }
}
