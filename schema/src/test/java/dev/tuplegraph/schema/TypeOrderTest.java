package dev.tuplegraph.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;

/** Key forms sort as an independent comparator says the values do, and both forms round-trip. */
class TypeOrderTest {
  private static final Comparator<String> BY_CODE_POINT =
      (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

  @Property(seed = "1", tries = 300)
  void decimalsSortByValueWhateverTheirScale(
      @ForAll("decimals") BigDecimal a, @ForAll("decimals") BigDecimal b) {
    check(Types.DECIMAL, a, b, Comparator.naturalOrder());
    check(Types.DECIMAL, a, a.add(a.ulp().movePointLeft(1)), Comparator.naturalOrder());
    check(Types.DECIMAL, a, a.setScale(a.scale() + 3), Comparator.naturalOrder());
  }

  @Provide
  Arbitrary<BigDecimal> decimals() {
    return Combinators.combine(Arbitraries.bigIntegers(), Arbitraries.integers().between(-300, 300))
        .as(BigDecimal::new);
  }

  @Property(seed = "2", tries = 200)
  void integersSortByValue(@ForAll long a, @ForAll long b) {
    check(Types.LONG, a, b, Comparator.naturalOrder());
    check(Types.INT, (int) a, (int) b, Comparator.naturalOrder());
    check(Types.UINT, a >>> 32, b >>> 32, Comparator.naturalOrder());
    check(
        Types.ULONG,
        new BigInteger(Long.toUnsignedString(a)),
        new BigInteger(Long.toUnsignedString(b)),
        Comparator.naturalOrder());
  }

  @Property(seed = "3", tries = 200)
  void floatingPointSortsByValueWithNanLast(@ForAll long a, @ForAll long b) {
    check(
        Types.DOUBLE,
        Double.longBitsToDouble(a),
        Double.longBitsToDouble(b),
        Comparator.naturalOrder());
    check(
        Types.FLOAT,
        Float.intBitsToFloat((int) a),
        Float.intBitsToFloat((int) b),
        Comparator.naturalOrder());
  }

  @Property(seed = "4", tries = 200)
  void timesSortByTimeAlsoBefore1970(@ForAll long a, @ForAll long b) {
    check(
        Types.DATE,
        LocalDate.ofEpochDay((int) a),
        LocalDate.ofEpochDay((int) b),
        Comparator.naturalOrder());
    check(
        Types.TIME,
        LocalTime.MIN.plusNanos(a),
        LocalTime.MIN.plusNanos(b),
        Comparator.naturalOrder());
    check(
        Types.DATETIME,
        Instant.ofEpochSecond(a / 1000, b),
        Instant.ofEpochSecond(b / 1000, a),
        Comparator.naturalOrder());
    check(
        Types.DATETIME,
        Instant.ofEpochSecond(0, a),
        Instant.ofEpochSecond(0, b),
        Comparator.naturalOrder());
  }

  @Property(seed = "5", tries = 300)
  void textSortsByCodePoint(@ForAll("texts") String a, @ForAll("texts") String b) {
    check(Types.STRING, a, b, BY_CODE_POINT);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of("\0", "a", "b", "é", "\uffff", "😀")
        .list()
        .ofMaxSize(4)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "6", tries = 200)
  void bytesAndUuidsSortUnsigned(@ForAll @Size(max = 3) byte[] a, @ForAll @Size(max = 3) byte[] b) {
    check(Types.BYTES, a, b, Arrays::compareUnsigned);
    check(
        Types.UUID,
        UUID.nameUUIDFromBytes(a),
        UUID.nameUUIDFromBytes(b),
        Comparator.comparing(UUID::toString));
    check(Types.BOOLEAN, a.length > 1, b.length > 1, Comparator.naturalOrder());
  }

  @Property(seed = "7", tries = 300)
  void rangesSortByLowerThenUpperBound(
      @ForAll("ranges") Range<Integer> a, @ForAll("ranges") Range<Integer> b) {
    Comparator<Range<Integer>> byEnds =
        Comparator.<Range<Integer>>comparingDouble(
                r -> r.lower() == null ? -99 : r.lower() + (r.lowerInclusive() ? 0 : 0.1))
            .thenComparingDouble(
                r -> r.upper() == null ? 99 : r.upper() - (r.upperInclusive() ? 0 : 0.1));
    check(Types.range(Types.INT), a, b, byEnds);
  }

  @Provide
  Arbitrary<Range<Integer>> ranges() {
    Arbitrary<Integer> bound = Arbitraries.integers().between(-1, 1).injectNull(0.2);
    Arbitrary<Boolean> flag = Arbitraries.of(true, false);
    return Combinators.combine(bound, bound, flag, flag).as(Range::new);
  }

  private static <T> void check(ColumnType<T> type, T first, T second, Comparator<T> order) {
    T a = type.normalise(first);
    T b = type.normalise(second);
    assertThat(Integer.signum(TypedValues.compare(type, a, b)))
        .isEqualTo(Integer.signum(order.compare(a, b)));
    assertThat(TypedValues.compare(type, null, a)).as("null sorts first").isNegative();

    KeyReader key = new KeyReader(TypedValues.writeKey(new KeyWriter(), type, a).toBytes());
    assertThat(order.compare(TypedValues.readKey(key, type), a)).isZero();
    assertThat(key.hasNext()).as("one part").isFalse();

    byte[] stored = new CborWriter(new byte[0]).value(type.toStored(a)).toBytes();
    assertThat(type.fromStored(new CborReader(stored, 0).value())).isEqualTo(a);
  }
}
