package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.type.DecimalType;
import dev.tuplegraph.schema.internal.type.NumberTypes;
import dev.tuplegraph.schema.internal.type.TextType;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Base64;

/** The conversions of {@code cast}. */
final class Casts {
  private Casts() {}

  static Object to(ColumnType<?> type, Object value) {
    return TypedValues.accept(type, convert(type, value));
  }

  private static Object convert(ColumnType<?> type, Object value) {
    if (type instanceof TextType) {
      return text(value);
    } else if (Numeric.of(type) == Numeric.FLOATING) {
      return value instanceof Number ? value : number(value);
    } else if (type instanceof DecimalType decimal) {
      return decimal.round(number(value));
    } else if (Numeric.of(type) != null) {
      return number(value).setScale(0, RoundingMode.DOWN);
    } else if (type.equals(Types.BOOLEAN) && value instanceof Number) {
      return Numeric.compare(value, 0) != 0;
    } else if (type.equals(Types.BOOLEAN) && (value.equals("true") || value.equals("false"))) {
      return value.equals("true");
    } else if (type.equals(Types.DATE) && value instanceof Instant instant) {
      return LocalDate.ofInstant(instant, ZoneOffset.UTC);
    } else if (type.equals(Types.TIME) && value instanceof Instant instant) {
      return LocalTime.ofInstant(instant, ZoneOffset.UTC);
    }
    return value;
  }

  private static String text(Object value) {
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
  }

  private static BigDecimal number(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    BigDecimal parsed = value instanceof String text ? Constants.parseNumber(text.strip()) : null;
    return parsed != null ? parsed : Constants.bounded(NumberTypes.exact(value));
  }
}
