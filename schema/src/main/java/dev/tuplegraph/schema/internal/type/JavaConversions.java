package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.core.InvalidInputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Converts a column's value to the Java class that a caller asks for. */
public final class JavaConversions {
  private static final Map<Class<?>, UnaryOperator<Object>> CONVERTERS =
      Map.ofEntries(
          Map.entry(Long.class, NumberTypes.LONG::normalise),
          Map.entry(Integer.class, NumberTypes.INT::normalise),
          Map.entry(Short.class, value -> NumberTypes.exact(value).shortValueExact()),
          Map.entry(Byte.class, value -> NumberTypes.exact(value).byteValueExact()),
          Map.entry(Double.class, NumberTypes.DOUBLE::normalise),
          Map.entry(Float.class, NumberTypes.FLOAT::normalise),
          Map.entry(BigDecimal.class, NumberTypes::exact),
          Map.entry(BigInteger.class, value -> NumberTypes.exact(value).toBigIntegerExact()),
          Map.entry(Character.class, JavaConversions::toCharacter),
          Map.entry(UUID.class, JavaConversions::toUuid),
          Map.entry(LocalDateTime.class, JavaConversions::toLocalDateTime),
          Map.entry(
              Instant.class,
              value -> value instanceof ZonedDateTime time ? time.toInstant() : value),
          Map.entry(
              OffsetDateTime.class,
              value -> value instanceof ZonedDateTime time ? time.toOffsetDateTime() : value),
          Map.entry(Duration.class, JavaConversions::toDuration),
          Map.entry(Period.class, JavaConversions::toPeriod));

  private JavaConversions() {}

  /**
   * Returns the value as {@code type}, which may be primitive.
   *
   * @throws InvalidInputException if it is of another type, or an exact number would change
   */
  @SuppressWarnings("unchecked") // Checked against the boxed class; Class.cast refuses primitives.
  public static <T> T to(Class<T> type, Object value) {
    if (type.isInstance(value)) {
      return (T) value;
    }
    Class<?> boxed = type.isPrimitive() ? JavaTypes.boxed(type) : type;
    Object converted = convert(boxed, value);
    if (!boxed.isInstance(converted)) {
      throw ValueText.expected("a value of " + type.getSimpleName(), value);
    }
    return (T) converted;
  }

  private static Object convert(Class<?> type, Object value) {
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(value)) {
          return constant;
        }
      }
    }
    try {
      return CONVERTERS.getOrDefault(type, UnaryOperator.identity()).apply(value);
    } catch (ArithmeticException e) {
      throw ValueText.expected("a number that fits " + type.getSimpleName(), value);
    }
  }

  private static Object toCharacter(Object value) {
    return value instanceof String text && text.length() == 1 ? (Object) text.charAt(0) : value;
  }

  private static Object toUuid(Object value) {
    return value instanceof String ? PlainTypes.UUIDS.normalise(value) : value;
  }

  private static Object toLocalDateTime(Object value) {
    return value instanceof Instant instant
        ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC)
        : value;
  }

  /** A day counts as 24 hours, as it does throughout {@link Duration}. */
  private static Object toDuration(Object value) {
    if (!(value instanceof TemporalAmount amount)) {
      return value;
    }
    Duration total = Duration.ZERO;
    for (TemporalUnit unit : amount.getUnits()) {
      if (unit == ChronoUnit.DAYS || !unit.isDurationEstimated()) {
        total = total.plus(amount.get(unit), unit);
      } else if (amount.get(unit) != 0) {
        throw ValueText.expected("a duration without months or years", value);
      }
    }
    return total;
  }

  private static Object toPeriod(Object value) {
    if (!(value instanceof TemporalAmount amount)) {
      return value;
    }
    Period total = Period.ZERO;
    for (TemporalUnit unit : amount.getUnits()) {
      long count = amount.get(unit);
      if (unit == ChronoUnit.MONTHS) {
        total = total.plusYears(count / 12).plusMonths(count % 12);
      } else if (unit == ChronoUnit.DAYS) {
        total = total.plusDays(count);
      } else if (count != 0) {
        throw ValueText.expected("a duration of whole months and days", value);
      }
    }
    return total;
  }
}
