package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.language.DurationValue;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The type of a value, or what is known of an expression's values. Any of them may be null. */
public enum ValueKind {
  /** Nothing is known. No value has this kind. */
  ANY("any value"),
  /** An integer, a float or a decimal. No value has this kind. */
  NUMBER("a number"),
  NULL("null"),
  BOOLEAN("a boolean"),
  INTEGER("an integer"),
  FLOAT("a float"),
  DECIMAL("a decimal"),
  STRING("a string"),
  BYTES("bytes"),
  LIST("a list"),
  MAP("a map"),
  NODE("a node"),
  RELATIONSHIP("a relationship"),
  PATH("a path"),
  DATE("a date"),
  LOCAL_TIME("a local time"),
  TIME("a time"),
  LOCAL_DATETIME("a local datetime"),
  DATETIME("a datetime"),
  DURATION("a duration");

  private static final Map<Class<?>, ValueKind> BY_CLASS =
      Map.ofEntries(
          Map.entry(Boolean.class, BOOLEAN),
          Map.entry(Double.class, FLOAT),
          Map.entry(BigDecimal.class, DECIMAL),
          Map.entry(byte[].class, BYTES),
          Map.entry(NodeId.class, NODE),
          Map.entry(EdgeId.class, RELATIONSHIP),
          Map.entry(PathId.class, PATH),
          Map.entry(LocalDate.class, DATE),
          Map.entry(LocalTime.class, LOCAL_TIME),
          Map.entry(OffsetTime.class, TIME),
          Map.entry(LocalDateTime.class, LOCAL_DATETIME),
          Map.entry(ZonedDateTime.class, DATETIME),
          Map.entry(DurationValue.class, DURATION));

  private final String text;

  ValueKind(String text) {
    this.text = text;
  }

  /** The kind of a value of the language. */
  public static ValueKind of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof Long) {
      return INTEGER;
    } else if (value instanceof String) {
      return STRING;
    }
    ValueKind known = BY_CLASS.get(value.getClass());
    return known != null ? known : value instanceof List ? LIST : MAP;
  }

  public boolean isNumber() {
    return this == NUMBER || this == INTEGER || this == FLOAT || this == DECIMAL;
  }

  /** Whether an expression of this kind might be acceptable where {@code other} is asked for. */
  public boolean mayBe(ValueKind other) {
    return this == other
        || this == ANY
        || this == NULL
        || other == ANY
        || ((this == NUMBER || other == NUMBER) && isNumber() && other.isNumber());
  }

  /** As messages name it, such as {@code an integer}. */
  @Override
  public String toString() {
    return text;
  }
}
