package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.language.DurationValue;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The order of ORDER BY, over all values. Kinds come in the order of {@link #rank}. Maps go by
 * size, then keys, then values; times with a zone by instant, then offset, then the zone's name;
 * and durations by their mean length.
 */
public final class TotalOrder {
  private static final BigInteger SECONDS_PER_MONTH = BigInteger.valueOf(2_629_746);
  private static final BigInteger SECONDS_PER_DAY = BigInteger.valueOf(86_400);

  private TotalOrder() {}

  public static int compare(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    } else if (a instanceof String x && b instanceof String y) {
      return compareText(x, y);
    }
    ValueKind kind = ValueKind.of(a);
    int byKind = rank(kind) - rank(ValueKind.of(b));
    if (byKind != 0 || a == null || b == null) {
      return byKind;
    }
    return switch (kind) {
      case MAP -> compareMaps((Map<?, ?>) a, (Map<?, ?>) b);
      case NODE -> ((NodeId) a).key().compareTo(((NodeId) b).key());
      case LIST -> compareLists((List<?>) a, (List<?>) b);
      case RELATIONSHIP, PATH, DURATION -> compareLists(parts(a), parts(b));
      case BYTES -> Arrays.compareUnsigned((byte[]) a, (byte[]) b);
      case DATETIME -> ((ZonedDateTime) a).compareTo((ZonedDateTime) b);
      case LOCAL_DATETIME -> ((LocalDateTime) a).compareTo((LocalDateTime) b);
      case DATE -> ((LocalDate) a).compareTo((LocalDate) b);
      case TIME -> ((OffsetTime) a).compareTo((OffsetTime) b);
      case LOCAL_TIME -> ((LocalTime) a).compareTo((LocalTime) b);
      case BOOLEAN -> Boolean.compare((Boolean) a, (Boolean) b);
      default -> Numbers.compare((Number) a, (Number) b);
    };
  }

  /**
   * Bytes whose unsigned order is that of {@link #compare}. Those of one value never start those of
   * another, so they can be joined, and inverted for a descending order.
   */
  public static byte[] sortable(@Nullable Object value) {
    return SortableBytes.of(value);
  }

  /** From 1, so that 0 can end a list. */
  static int rank(ValueKind kind) {
    return switch (kind) {
      case MAP -> 1;
      case NODE -> 2;
      case RELATIONSHIP -> 3;
      case LIST -> 4;
      case PATH -> 5;
      case BYTES -> 6;
      case DATETIME -> 7;
      case LOCAL_DATETIME -> 8;
      case DATE -> 9;
      case TIME -> 10;
      case LOCAL_TIME -> 11;
      case DURATION -> 12;
      case STRING -> 13;
      case BOOLEAN -> 14;
      case INTEGER, FLOAT, DECIMAL, NUMBER -> 15;
      case NULL, ANY -> 16;
    };
  }

  /** By code point. */
  static int compareText(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      char x = a.charAt(i);
      char y = b.charAt(i);
      if (x != y) {
        return weight(x) - weight(y);
      }
    }
    return a.length() - b.length();
  }

  /** Moves surrogates above all other chars, where the code points that they spell belong. */
  static int weight(char unit) {
    return unit < Character.MIN_SURROGATE
        ? unit
        : unit > Character.MAX_SURROGATE ? unit - 0x800 : unit + 0x2000;
  }

  /** The values that a relationship, a path or a duration is ordered by. */
  static List<?> parts(Object value) {
    if (value instanceof EdgeId edge) {
      ByteKey target = edge.target();
      return Arrays.asList(
          edge.holder().bytes(), edge.type(), target == null ? null : target.bytes());
    } else if (value instanceof PathId path) {
      List<Object> steps = new ArrayList<>();
      for (int i = 0; i < path.edges().size(); i++) {
        steps.add(path.nodes().get(i));
        steps.add(path.edges().get(i));
      }
      steps.add(path.nodes().get(path.edges().size()));
      return steps;
    }
    DurationValue duration = (DurationValue) value;
    BigInteger seconds =
        BigInteger.valueOf(duration.months())
            .multiply(SECONDS_PER_MONTH)
            .add(BigInteger.valueOf(duration.days()).multiply(SECONDS_PER_DAY))
            .add(BigInteger.valueOf(duration.seconds()));
    return List.of(
        Numbers.narrow(seconds), (long) duration.nanos(), duration.months(), duration.days());
  }

  static List<String> sortedKeys(Map<?, ?> map) {
    return map.keySet().stream().map(String.class::cast).sorted(TotalOrder::compareText).toList();
  }

  private static int compareLists(List<?> a, List<?> b) {
    int shared = Math.min(a.size(), b.size());
    ValueLimits.checkListSize(shared);
    for (int i = 0; i < shared; i++) {
      int order = compare(a.get(i), b.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  private static int compareMaps(Map<?, ?> a, Map<?, ?> b) {
    if (a.size() != b.size()) {
      return Integer.compare(a.size(), b.size());
    }
    List<String> keys = sortedKeys(a);
    int order = compareLists(keys, sortedKeys(b));
    for (int i = 0; order == 0 && i < keys.size(); i++) {
      order = compare(a.get(keys.get(i)), b.get(keys.get(i)));
    }
    return order;
  }
}
