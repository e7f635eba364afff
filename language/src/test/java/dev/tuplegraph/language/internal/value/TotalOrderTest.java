package dev.tuplegraph.language.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.DurationValue;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TotalOrderTest {
  /** The bytes are totally ordered, so this also shows that the comparison is transitive. */
  @Property(seed = "1", tries = 30)
  void sortableBytesIdentityAndOperatorsAgreeWithTheOrder(@ForAll long seed) {
    RandomValues random = new RandomValues(seed, true);
    List<Object> values = Stream.generate(random::next).limit(100).toList();
    for (Object a : values) {
      for (Object b : values) {
        int order = Integer.signum(TotalOrder.compare(a, b));
        Boolean equal = Comparisons.equal(a, b);
        Boolean less = Comparisons.less(a, b);
        boolean agree =
            order
                    == Integer.signum(
                        Arrays.compareUnsigned(TotalOrder.sortable(a), TotalOrder.sortable(b)))
                && (order == 0) == Objects.equals(Equivalence.identity(a), Equivalence.identity(b))
                && (equal == null || !equal || order == 0)
                && (less == null || !less || order < 0);
        assertThat(agree).as("%s and %s", a, b).isTrue();
      }
    }
  }

  @Test
  void integersAndFloatsCompareExactly() {
    assertThat(Comparisons.equal((1L << 53) + 1, 0x1p53)).isFalse();
    assertThat(Comparisons.less(Long.MAX_VALUE, 0x1p63)).isTrue();
    assertThat(Comparisons.equal(Long.MIN_VALUE, -0x1p63)).isTrue();
    assertThat(Equivalence.identity(-0.0)).isEqualTo(0L);
  }

  @Test
  void aDecimalEqualsTheFloatThatPrintsLikeIt() {
    assertThat(Comparisons.equal(new BigDecimal("19.990"), 19.99)).isTrue();
    assertThat(Comparisons.less(19.99, new BigDecimal("19.99000000000000000001"))).isTrue();
  }

  @Test
  void stringsGoByCodePoint() {
    assertThat(Comparisons.less("\uffff", "😀")).isTrue();
  }

  @Test
  void durationsSortButAreNotLessThanEachOther() {
    DurationValue month = DurationValue.of(1, 0, 0, 0);
    DurationValue days = DurationValue.of(0, 30, 0, 0);
    assertThat(TotalOrder.compare(days, month)).isNegative();
    assertThat(Comparisons.less(days, month)).isNull();
    assertThat(Comparisons.lessOrEqual(days, days)).isTrue();
  }
}
