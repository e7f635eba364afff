package dev.tuplegraph.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.internal.key.KeyRange;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyTest {
  private static final List<Class<?>> TYPE_ORDER =
      List.of(byte[].class, String.class, BigInteger.class, Double.class, Boolean.class);

  /** Small alphabets make shared prefixes, escapes and ties common. */
  @Provide
  Arbitrary<List<Object>> tuples() {
    Arbitrary<Object> part =
        Arbitraries.oneOf(
            Arbitraries.of((byte) 0, (byte) 1, (byte) 0xff).array(byte[].class).ofMaxSize(3),
            Arbitraries.of("", "\0", "a", "é", "\uffff", "\ufffd", "😀")
                .list()
                .ofMaxSize(3)
                .map(pieces -> String.join("", pieces)),
            Arbitraries.integers()
                .between(0, 200)
                .flatMap(
                    bits ->
                        Arbitraries.of(-1, 0, 1)
                            .map(off -> BigInteger.TWO.pow(bits).add(BigInteger.valueOf(off))))
                .flatMap(magnitude -> Arbitraries.of(magnitude, magnitude.negate())),
            Arbitraries.longs().map(BigInteger::valueOf),
            Arbitraries.longs().map(Double::longBitsToDouble).filter(d -> !d.isNaN()),
            Arbitraries.of(true, false));
    return part.list().ofMaxSize(4);
  }

  @Property(seed = "1")
  void decodingGivesTheTupleBack(@ForAll("tuples") List<Object> tuple) {
    List<Object> decoded =
        Key.decode(Key.of(tuple.toArray()).encode()).parts().stream()
            .map(part -> part instanceof Long small ? BigInteger.valueOf(small) : part)
            .toList();
    assertThat(decoded.toArray()).isEqualTo(tuple.toArray());
  }

  @Property(seed = "2", tries = 5000)
  void byteOrderIsTupleOrder(@ForAll("tuples") List<Object> a, @ForAll("tuples") List<Object> b) {
    int byBytes =
        Arrays.compareUnsigned(Key.of(a.toArray()).encode(), Key.of(b.toArray()).encode());
    assertThat(Integer.signum(byBytes)).isEqualTo(Integer.signum(compare(a, b)));
  }

  @Property(seed = "3", tries = 5000)
  void aPrefixCoversWholePartsOnly(
      @ForAll("tuples") List<Object> prefix, @ForAll("tuples") List<Object> other) {
    Key start = Key.of(prefix.toArray());
    Key key = Key.of(other.toArray());
    boolean starts =
        other.size() >= prefix.size() && compare(other.subList(0, prefix.size()), prefix) == 0;
    KeyRange range = KeyRange.prefix(start.encode());
    assertThat(key.startsWith(start)).isEqualTo(starts);
    assertThat(range.contains(key.encode())).isEqualTo(starts && other.size() > prefix.size());
    assertThat(range.contains(start.append(other.toArray()).encode())).isEqualTo(!other.isEmpty());
  }

  @Test
  void aStringIsNoPrefixOfALongerOne() {
    assertThat(Key.of("a\0z").startsWith(Key.of("a"))).isFalse();
    assertThat(KeyRange.prefix(Key.of("a").encode()).contains(Key.of("a\0z").encode())).isFalse();
  }

  @Test
  void anIntegerIsTheSamePartInEveryJavaType() {
    assertThat(Key.of(7)).isEqualTo(Key.of(7L)).isEqualTo(Key.of(BigInteger.valueOf(7)));
    assertThat(Key.of(7)).isNotEqualTo(Key.of(7.0));
    assertThat(Key.of(BigInteger.valueOf(Long.MIN_VALUE)).parts()).containsExactly(Long.MIN_VALUE);
  }

  @ParameterizedTest
  @CsvSource({
    "0261, has no end",
    "026100ff, has no end",
    "02c32800, not valid UTF-8",
    "02eda08000, not valid UTF-8",
    "1601, ends inside a part",
    "160001, leading zero",
    "1d0101, long form",
    "21ff, ends inside a part",
    "21fff8000000000001, NaN",
    "ff, type of part",
  })
  void malformedBytesAreRefusedWithTheReason(String hex, String reason) {
    assertThatThrownBy(() -> Key.decode(HexFormat.of().parseHex(hex)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(hex, reason);
  }

  @Test
  void unsupportedPartsAreRefusedByName() {
    assertThatThrownBy(() -> Key.of("a\ud800")).hasMessageContaining("lone surrogate");
    assertThatThrownBy(() -> Key.of("a", null)).hasMessageContaining("cannot be null");
    assertThatThrownBy(() -> Key.of(1.5f)).hasMessageContaining("java.lang.Float");
    assertThatThrownBy(() -> Key.of(BigInteger.TWO.pow(2040))).hasMessageContaining("limit is 255");
  }

  private static int compare(List<Object> a, List<Object> b) {
    return Arrays.compare(a.toArray(), b.toArray(), KeyTest::compareParts);
  }

  private static int compareParts(Object a, Object b) {
    if (a.getClass() != b.getClass()) {
      return TYPE_ORDER.indexOf(a.getClass()) - TYPE_ORDER.indexOf(b.getClass());
    } else if (a instanceof byte[] bytes) {
      return Arrays.compareUnsigned(bytes, (byte[]) b);
    } else if (a instanceof String text) {
      return Arrays.compare(text.codePoints().toArray(), ((String) b).codePoints().toArray());
    } else if (a instanceof BigInteger integer) {
      return integer.compareTo((BigInteger) b);
    } else if (a instanceof Double number) {
      return number.compareTo((Double) b);
    }
    return ((Boolean) a).compareTo((Boolean) b);
  }
}
