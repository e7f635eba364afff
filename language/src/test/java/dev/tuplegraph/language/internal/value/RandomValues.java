package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.language.DurationValue;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Values of the language from small pools of awkward cases, so that ties and near misses are
 * common.
 */
public final class RandomValues {
  private static final List<Long> INTEGERS =
      List.of(
          0L,
          1L,
          -1L,
          2L,
          7L,
          31L,
          100L,
          1984L,
          1L << 31,
          1L << 53,
          (1L << 53) + 1,
          -(1L << 53) - 1,
          1L << 62,
          Long.MAX_VALUE,
          Long.MAX_VALUE - 1,
          Long.MIN_VALUE,
          Long.MIN_VALUE + 1);
  private static final List<Double> FLOATS =
      List.of(
          0.0,
          -0.0,
          1.0,
          -1.0,
          0.1,
          -0.1,
          0.5,
          19.99,
          0x1p53,
          0x1p62,
          0x1p63,
          -0x1p63,
          1e30,
          Double.MIN_VALUE,
          Double.MAX_VALUE,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY);
  private static final List<String> DECIMALS =
      List.of(
          "0.00",
          "1.0",
          "0.1",
          "0.10",
          "19.99",
          "0.1000000000000000000001",
          "0.09999999999999999999999",
          "-0.1000000000000000000001",
          "-0.10000000000000000000011",
          "9007199254740993",
          "9007199254740993.5",
          "9223372036854775808",
          "-9223372036854775809",
          "1e30",
          "1e400",
          "1e401",
          "-1e400",
          "1e-400",
          "-1e-400");
  private static final List<String> STRINGS =
      List.of(
          "",
          "a",
          "a\0",
          "ab",
          "\u007f",
          "é",
          "\uffff",
          "😀",
          "\ud83d",
          " 1 ",
          "1e999999999",
          "-9223372036854775808",
          "NaN",
          "true",
          "2015-07-21",
          "2015-02-30",
          "+999999999-12-31T23:59",
          "21:40+18:00",
          "25:00",
          "21:40[Europe/Paris]",
          "2015-W53-7T01[Europe/Paris]",
          "P1Y",
          "P99999999999999999999Y",
          "PT-0.5S",
          "Europe/Stockholm",
          "-18:00",
          "millennium",
          "weekYear",
          "week",
          "day",
          "millisecond",
          "HALF_EVEN",
          "NFKD",
          "AQ==");
  private static final List<String> KEYS =
      List.of(
          "year",
          "month",
          "day",
          "week",
          "dayOfWeek",
          "quarter",
          "ordinalDay",
          "hour",
          "nanosecond",
          "timezone",
          "date",
          "time",
          "datetime",
          "epochSeconds",
          "epochMillis",
          "months",
          "days",
          "seconds",
          "map",
          "other",
          "node",
          "~date",
          "~~date",
          "~float",
          "~bytes",
          "~duration");
  private static final List<LocalDateTime> MOMENTS =
      List.of(
          LocalDateTime.MIN,
          LocalDateTime.MAX,
          LocalDateTime.parse("2017-10-29T01:30"),
          LocalDateTime.parse("2017-10-29T02:30"),
          LocalDateTime.parse("1969-12-31T23:59:59.5"),
          LocalDateTime.parse("+10000-02-29T00:00"));
  private static final List<String> OFFSETS =
      List.of("Z", "+01:00", "+02:00", "-18:00", "+00:53:28");
  private static final List<String> ZONES =
      List.of("Z", "UTC", "+01:00", "+18:00", "Europe/Stockholm", "Europe/Paris");

  private final Random random;
  private final boolean entities;

  /** With {@code entities}, there are also nodes, relationships and paths. */
  public RandomValues(long seed, boolean entities) {
    this.random = new Random(seed);
    this.entities = entities;
  }

  public @Nullable Object next() {
    return next(0);
  }

  /** A value of one of the kinds, or of any if there is none. */
  public @Nullable Object next(Set<ValueKind> kinds) {
    Object value = next();
    while (!kinds.isEmpty() && !kinds.contains(ValueKind.of(value))) {
      value = next();
    }
    return value;
  }

  private @Nullable Object next(int depth) {
    return switch (random.nextInt(depth < 2 ? 20 : 16)) {
      case 0 -> random.nextBoolean() ? null : (Object) random.nextBoolean();
      case 1, 2, 3 -> pick(INTEGERS);
      case 4 -> pick(FLOATS);
      case 5 -> new BigDecimal(pick(DECIMALS));
      case 6, 7, 8 -> pick(STRINGS);
      case 9 -> bytes();
      case 10 -> random.nextBoolean() ? pick(MOMENTS).toLocalDate() : pick(MOMENTS);
      case 11 ->
          random.nextBoolean()
              ? pick(MOMENTS).toLocalTime()
              : pick(MOMENTS).toLocalTime().atOffset(ZoneOffset.of(pick(OFFSETS)));
      case 12 -> dateTime();
      case 13 ->
          DurationValue.of(amount(), amount(), amount(), random.nextBoolean() ? 0 : 999_999_999);
      case 14, 15 -> entities ? entity() : pick(INTEGERS);
      case 16, 17 -> list(depth);
      default -> map(depth);
    };
  }

  private long amount() {
    return random.nextBoolean() ? 0 : pick(INTEGERS);
  }

  private ZonedDateTime dateTime() {
    LocalDateTime local = pick(MOMENTS);
    boolean extreme = local.equals(LocalDateTime.MIN) || local.equals(LocalDateTime.MAX);
    ZonedDateTime value = local.atZone(ZoneId.of(pick(extreme ? OFFSETS : ZONES)));
    return random.nextBoolean() ? value : value.withLaterOffsetAtOverlap();
  }

  private Object entity() {
    NodeId node = NodeId.of(bytes());
    EdgeId edge =
        new EdgeId(
            random.nextBoolean() ? "A" : "AB",
            new ByteKey(bytes()),
            random.nextBoolean() ? null : new ByteKey(bytes()));
    return pick(
        List.of(
            node,
            edge,
            new PathId(List.of(node), List.of()),
            new PathId(List.of(node, NodeId.of(bytes())), List.of(edge))));
  }

  private byte[] bytes() {
    byte[] bytes = new byte[random.nextInt(3)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (random.nextInt(4) - 1);
    }
    return bytes;
  }

  private List<?> list(int depth) {
    List<@Nullable Object> list = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      list.add(next(depth + 1));
    }
    return list;
  }

  private Map<String, ?> map(int depth) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      map.put(pick(KEYS), next(depth + 1));
    }
    return map;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
