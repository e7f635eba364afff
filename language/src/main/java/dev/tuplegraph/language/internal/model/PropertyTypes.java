package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.language.internal.value.Comparisons;
import dev.tuplegraph.language.internal.value.JavaValues;
import dev.tuplegraph.language.internal.value.JsonForm;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.expr.Operands;
import dev.tuplegraph.schema.internal.type.ArrayType;
import dev.tuplegraph.schema.internal.type.BuiltInType;
import dev.tuplegraph.schema.internal.type.EnumType;
import dev.tuplegraph.schema.internal.type.JsonType;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How the values of column types appear in the language, and the way back. */
public final class PropertyTypes {
  private static final Map<Class<?>, ValueKind> KINDS =
      Map.ofEntries(
          Map.entry(String.class, ValueKind.STRING),
          Map.entry(UUID.class, ValueKind.STRING),
          Map.entry(Integer.class, ValueKind.INTEGER),
          Map.entry(Long.class, ValueKind.INTEGER),
          Map.entry(BigInteger.class, ValueKind.NUMBER),
          Map.entry(Float.class, ValueKind.FLOAT),
          Map.entry(Double.class, ValueKind.FLOAT),
          Map.entry(BigDecimal.class, ValueKind.DECIMAL),
          Map.entry(Boolean.class, ValueKind.BOOLEAN),
          Map.entry(LocalDate.class, ValueKind.DATE),
          Map.entry(LocalTime.class, ValueKind.LOCAL_TIME),
          Map.entry(Instant.class, ValueKind.DATETIME));

  private PropertyTypes() {}

  /** The kind of the values of a type whose values are no lists or maps; otherwise ANY. */
  public static ValueKind kind(ColumnType<?> type) {
    return type instanceof BuiltInType
        ? KINDS.getOrDefault(type.javaType(), ValueKind.ANY)
        : ValueKind.ANY;
  }

  /** Whether the engine sorts a type's values as the language does. */
  public static boolean sortsAlike(ColumnType<?> type) {
    return kind(type) != ValueKind.ANY && !(type instanceof EnumType) && !type.equals(Types.UUID);
  }

  /** A column's value in the language. That of a custom type is what the type stores. */
  public static @Nullable Object read(ColumnType<?> type, @Nullable Object value) {
    if (value == null
        || (type instanceof BuiltInType && (value instanceof String || value instanceof Long))) {
      return value;
    } else if (value instanceof Integer small && type instanceof BuiltInType) {
      return small.longValue();
    } else if (type instanceof JsonType) {
      return JsonForm.fromJson(value);
    } else if (type instanceof ArrayType<?> array) {
      return ((List<?>) value).stream().map(element -> read(array.element(), element)).toList();
    }
    return JavaValues.toLanguage(
        type instanceof BuiltInType ? value : TypedValues.toStored(type, value), String::valueOf);
  }

  /** What to hand to the write path, which converts it to the column's type or refuses it. */
  public static @Nullable Object written(ColumnType<?> type, @Nullable Object value) {
    if (value == null || value instanceof String || value instanceof Long) {
      return value;
    }
    // This also refuses nodes, relationships and paths at any depth.
    Object json = JsonForm.toJson(value);
    return type instanceof JsonType ? json : value;
  }

  /** Whether a column takes a value, but gives back one that does not equal it. */
  public static boolean alters(ColumnType<?> type, Object value) {
    if (type.equals(Types.DATETIME) && value instanceof ZonedDateTime) {
      return false;
    }
    try {
      Object stored = TypedValues.accept(type, Objects.requireNonNull(written(type, value)));
      return Boolean.FALSE.equals(Comparisons.equal(read(type, stored), value));
    } catch (IllegalArgumentException | InvalidInputException refusedWhenWritten) {
      return false;
    }
  }

  /** The value of a type that equals one of the language, or null if it has none. */
  public static @Nullable Object equalTo(ColumnType<?> type, @Nullable Object value) {
    ValueKind given = ValueKind.of(value);
    ValueKind own = kind(type);
    if (value == null || !(own == given || (own.isNumber() && given.isNumber()))) {
      return null;
    }
    try {
      Object typed = Operands.exact(type, value);
      // A datetime column holds instants, so the zone of what it is compared with does not count.
      return own == ValueKind.DATETIME
              || Boolean.TRUE.equals(Comparisons.equal(read(type, typed), value))
          ? typed
          : null;
    } catch (InvalidInputException | LimitExceededException noSuchValue) {
      return null;
    }
  }

  /**
   * The type that growth gives to a column for a value: the narrowest that gives it back exactly.
   */
  public static ColumnType<?> inferred(Object value) {
    return switch (ValueKind.of(value)) {
      case BOOLEAN -> Types.BOOLEAN;
      case INTEGER -> Types.LONG;
      case FLOAT -> Double.isFinite((Double) value) ? Types.DOUBLE : Types.JSON;
      case DECIMAL -> Types.DECIMAL;
      case STRING -> Types.STRING;
      case BYTES -> Types.BYTES;
      case DATE -> Types.DATE;
      case LOCAL_TIME -> Types.TIME;
      case DATETIME ->
          ((ZonedDateTime) value).getZone().equals(ZoneOffset.UTC) ? Types.DATETIME : Types.JSON;
      case LIST -> inferredArray((List<?>) value);
      default -> Types.JSON;
    };
  }

  private static ColumnType<?> inferredArray(List<?> list) {
    ValueLimits.checkListSize(list.size());
    List<ColumnType<?>> types =
        list.stream()
            .<ColumnType<?>>map(
                each -> each == null || each instanceof List ? Types.JSON : inferred(each))
            .distinct()
            .toList();
    return types.size() == 1 && isJsonAlready(types.get(0))
        ? Types.array(types.get(0))
        : Types.JSON;
  }

  /** Whether a type's values are stored just as a json column stores them. */
  public static boolean isJsonAlready(ColumnType<?> type) {
    return type instanceof ArrayType<?> array
        ? isJsonAlready(array.element())
        : List.of(Types.BOOLEAN, Types.LONG, Types.DOUBLE, Types.STRING).contains(type);
  }
}
