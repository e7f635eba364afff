package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.internal.temporal.TemporalMembers;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the parts of lists, maps, dates, times and durations. */
public final class Containers {
  private Containers() {}

  /** A negative index counts from the end. Out of range, or with a null, the result is null. */
  public static @Nullable Object element(@Nullable Object list, @Nullable Object index) {
    if (list == null || index == null) {
      return null;
    }
    List<?> elements = asList(list);
    long position = position(index, elements.size());
    return position < 0 || position >= elements.size() ? null : elements.get((int) position);
  }

  /**
   * From {@code from} up to, not including, {@code to}. Bounds beyond the list stop at its ends.
   */
  public static @Nullable Object slice(
      @Nullable Object list, @Nullable Object from, @Nullable Object to) {
    if (list == null || from == null || to == null) {
      return null;
    }
    List<?> elements = asList(list);
    long start = Math.max(0, position(from, elements.size()));
    long end = Math.min(elements.size(), position(to, elements.size()));
    if (start >= end) {
      return Collections.emptyList();
    }
    List<?> view = elements.subList((int) start, (int) end);
    // A view would keep the whole list in memory, which no limit would count.
    return view instanceof IntegerRange
        ? view
        : Collections.unmodifiableList(new ArrayList<>(view));
  }

  /** A map's value, which is null if it has none, or a component such as a date's year. */
  public static @Nullable Object member(@Nullable Object container, String key) {
    if (container == null) {
      return null;
    } else if (container instanceof Map<?, ?> map) {
      return map.get(key);
    } else if (container instanceof Temporal temporal) {
      return TemporalMembers.of(temporal, key);
    } else if (container instanceof DurationValue duration) {
      return TemporalMembers.of(duration, key);
    }
    throw ValueErrors.expected(
        "What " + ValueText.of(key) + " is read from",
        "a node, a relationship, a map, a temporal value or a duration",
        container);
  }

  public static List<?> asList(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw ValueErrors.expected("The value", "a list", value);
  }

  private static long position(Object index, int size) {
    if (index instanceof Long integer) {
      return integer < 0 ? integer + size : integer;
    }
    throw ValueErrors.expected("A list's index", "an integer", index);
  }
}
