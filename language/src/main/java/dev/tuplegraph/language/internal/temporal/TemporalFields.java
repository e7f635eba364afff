package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.schema.internal.type.ValueText;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The entries of a map such as {@code {year: 1984, month: 10}}, whose keys may be in any case. */
final class TemporalFields {
  private static final List<String> OF_DATE =
      List.of(
          "year",
          "month",
          "day",
          "week",
          "dayOfWeek",
          "quarter",
          "dayOfQuarter",
          "ordinalDay",
          "date");
  private static final List<String> OF_TIME =
      List.of("hour", "minute", "second", "millisecond", "microsecond", "nanosecond", "time");
  private static final Map<TemporalType, List<String>> NAMES = new EnumMap<>(TemporalType.class);

  static {
    for (TemporalType type : TemporalType.values()) {
      List<String> names = new ArrayList<>();
      names.addAll(type.hasDate() ? OF_DATE : List.of());
      names.addAll(type.hasTime() ? OF_TIME : List.of());
      names.addAll(List.of("datetime", "timezone"));
      names.addAll(
          type == TemporalType.DATETIME ? List.of("epochSeconds", "epochMillis") : List.of());
      NAMES.put(type, names);
    }
  }

  private final Map<String, Object> values = new HashMap<>();

  static TemporalFields of(TemporalType type, Map<?, ?> map) {
    List<String> names = Objects.requireNonNull(NAMES.get(type));
    TemporalFields fields = new TemporalFields();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String name = known((String) entry.getKey(), names, type.function());
      if (entry.getValue() == null) {
        throw TemporalErrors.value(
            "The field '" + name + "' is null; leave it out, or give a default with coalesce()");
      }
      fields.put(name, entry.getValue());
    }
    return fields;
  }

  /** The one of {@code names} that {@code key} spells. */
  static String known(String key, List<String> names, String function) {
    for (String name : names) {
      if (name.equalsIgnoreCase(key)) {
        return name;
      }
    }
    throw TemporalErrors.value(
        function
            + "() has no field "
            + ValueText.of(key)
            + "; it takes "
            + String.join(", ", names));
  }

  void put(String name, Object value) {
    values.put(name, value);
  }

  int size() {
    return values.size();
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  @Nullable Object get(String name) {
    return values.get(name);
  }

  long integer(String name, long otherwise) {
    Object value = values.get(name);
    if (value == null) {
      return otherwise;
    } else if (value instanceof Long number) {
      return number;
    }
    throw TemporalErrors.expected("The field '" + name + "'", "an integer", value);
  }

  /** The field's value, which must be in the range; or {@code otherwise} if it is absent. */
  int within(String name, long min, long max, int otherwise) {
    long value = integer(name, otherwise);
    if (has(name) && (value < min || value > max)) {
      throw TemporalErrors.value(
          "The field '" + name + "' must be from " + min + " to " + max + " here, but is " + value);
    }
    return (int) value;
  }

  /** Refuses a small unit without the next larger one. */
  void requireWith(String smaller, String larger) {
    if (has(smaller) && !has(larger)) {
      throw TemporalErrors.value("The field '" + smaller + "' needs '" + larger + "' too; add it");
    }
  }

  @Nullable ZoneId zone() {
    Object zone = values.get("timezone");
    return zone == null ? null : TemporalParser.zone(zone);
  }
}
