package dev.tuplegraph.language.internal.value;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The comparison operators, whose result is null where it is unknown. */
public final class Comparisons {
  private enum Order {
    LESS,
    EQUAL,
    GREATER,
    /** NaN makes every comparison false. */
    NONE,
    UNKNOWN;

    static Order of(int comparison) {
      return comparison < 0 ? LESS : comparison == 0 ? EQUAL : GREATER;
    }
  }

  private Comparisons() {}

  public static @Nullable Boolean equal(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x.longValue() == y.longValue();
    } else if (a == null || b == null) {
      return null;
    } else if (a instanceof String || a instanceof NodeId) {
      return a.equals(b);
    } else if (a instanceof Number x) {
      return b instanceof Number y && !Numbers.isNaN(x) && Numbers.compare(x, y) == 0;
    } else if (a instanceof byte[] x) {
      return b instanceof byte[] y && Arrays.equals(x, y);
    } else if (a instanceof List<?> x && b instanceof List<?> y) {
      return equalLists(x, y);
    } else if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
      return equalMaps(x, y);
    }
    return a.equals(b);
  }

  private static @Nullable Boolean equalLists(List<?> a, List<?> b) {
    if (a.size() != b.size()) {
      return false;
    }
    ValueLimits.checkListSize(a.size());
    boolean unknown = false;
    for (int i = 0; i < a.size(); i++) {
      Boolean same = equal(a.get(i), b.get(i));
      if (same != null && !same) {
        return false;
      }
      unknown |= same == null;
    }
    return unknown ? null : true;
  }

  private static @Nullable Boolean equalMaps(Map<?, ?> a, Map<?, ?> b) {
    if (!a.keySet().equals(b.keySet())) {
      return false;
    }
    boolean unknown = false;
    for (Map.Entry<?, ?> entry : a.entrySet()) {
      Boolean same = equal(entry.getValue(), b.get(entry.getKey()));
      if (same != null && !same) {
        return false;
      }
      unknown |= same == null;
    }
    return unknown ? null : true;
  }

  public static @Nullable Boolean less(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x < y;
    }
    Order order = order(a, b);
    return order == Order.UNKNOWN ? null : order == Order.LESS;
  }

  public static @Nullable Boolean lessOrEqual(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x <= y;
    }
    Order order = order(a, b);
    return order == Order.UNKNOWN ? null : order == Order.LESS || order == Order.EQUAL;
  }

  private static Order order(@Nullable Object a, @Nullable Object b) {
    if (a instanceof String x && b instanceof String y) {
      return Order.of(TotalOrder.compareText(x, y));
    } else if (a instanceof Number x && b instanceof Number y) {
      return Numbers.isNaN(x) || Numbers.isNaN(y) ? Order.NONE : Order.of(Numbers.compare(x, y));
    } else if (a == null || b == null) {
      return Order.UNKNOWN;
    }
    ValueKind kind = ValueKind.of(a);
    if (kind != ValueKind.of(b)) {
      return Order.UNKNOWN;
    }
    return switch (kind) {
      case LIST -> orderLists((List<?>) a, (List<?>) b);
      // Neither has an order that means anything: a month may be more or less than 30 days.
      case MAP, DURATION -> Objects.equals(equal(a, b), true) ? Order.EQUAL : Order.UNKNOWN;
      default -> Order.of(TotalOrder.compare(a, b));
    };
  }

  private static Order orderLists(List<?> a, List<?> b) {
    int shared = Math.min(a.size(), b.size());
    ValueLimits.checkListSize(shared);
    for (int i = 0; i < shared; i++) {
      Order order = order(a.get(i), b.get(i));
      if (order != Order.EQUAL) {
        return order;
      }
    }
    return Order.of(Integer.compare(a.size(), b.size()));
  }

  public static @Nullable Boolean in(@Nullable Object element, @Nullable Object list) {
    if (list == null) {
      return null;
    }
    if (!(list instanceof List<?> candidates)) {
      throw ValueErrors.expected("What follows IN", "a list", list);
    }
    if (element == null) {
      return candidates.isEmpty() ? false : null;
    } else if (candidates instanceof IntegerRange range) {
      return element instanceof Number number
          && Numbers.simplest(number) instanceof Long integer
          && range.contains(integer);
    }
    boolean unknown = false;
    for (Object candidate : candidates) {
      Boolean same = equal(element, candidate);
      if (same != null && same) {
        return true;
      }
      unknown |= same == null;
    }
    return unknown ? null : false;
  }

  public static @Nullable Boolean startsWith(@Nullable Object text, @Nullable Object part) {
    return (text instanceof String x && part instanceof String y) ? x.startsWith(y) : null;
  }

  public static @Nullable Boolean endsWith(@Nullable Object text, @Nullable Object part) {
    return (text instanceof String x && part instanceof String y) ? x.endsWith(y) : null;
  }

  public static @Nullable Boolean contains(@Nullable Object text, @Nullable Object part) {
    return (text instanceof String x && part instanceof String y)
        ? TextSearch.contains(x, y)
        : null;
  }
}
