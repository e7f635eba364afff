package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Range;
import dev.tuplegraph.schema.Types;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The column type that a Java type gets when none is declared. */
public final class JavaTypes {
  private static final Map<Class<?>, ColumnType<?>> PLAIN =
      Map.ofEntries(
          Map.entry(String.class, Types.STRING),
          Map.entry(Character.class, Types.character(1)),
          Map.entry(Byte.class, Types.INT),
          Map.entry(Short.class, Types.INT),
          Map.entry(Integer.class, Types.INT),
          Map.entry(Long.class, Types.LONG),
          Map.entry(BigInteger.class, Types.decimal(1000, 0)),
          Map.entry(Float.class, Types.FLOAT),
          Map.entry(Double.class, Types.DOUBLE),
          Map.entry(BigDecimal.class, Types.DECIMAL),
          Map.entry(Boolean.class, Types.BOOLEAN),
          Map.entry(UUID.class, Types.UUID),
          Map.entry(LocalDate.class, Types.DATE),
          Map.entry(LocalTime.class, Types.TIME),
          Map.entry(Instant.class, Types.DATETIME),
          Map.entry(LocalDateTime.class, Types.DATETIME),
          Map.entry(byte[].class, Types.BYTES),
          Map.entry(Object.class, Types.JSON));

  private JavaTypes() {}

  /** Returns the built-in type for a record component's generic type, if there is one. */
  public static Optional<ColumnType<?>> of(Type type) {
    if (type instanceof Class<?> plain) {
      if (plain.isEnum()) {
        return Optional.of(
            new EnumType(
                Arrays.stream(plain.getEnumConstants()).map(c -> ((Enum<?>) c).name()).toList()));
      }
      ColumnType<?> known = PLAIN.get(boxed(plain));
      return known == null && plain.isArray()
          ? of(plain.getComponentType()).map(Types::array)
          : Optional.ofNullable(known);
    }
    if (type instanceof ParameterizedType generic) {
      Type raw = generic.getRawType();
      Type[] arguments = generic.getActualTypeArguments();
      if (raw == List.class || raw == Set.class) {
        return of(arguments[0]).map(Types::array);
      } else if (raw == Range.class) {
        return of(arguments[0]).map(Types::range);
      } else if (raw == Map.class && arguments[0] == String.class) {
        return Optional.of(arguments[1] == String.class ? Types.STRING_MAP : Types.JSON);
      }
    }
    return Optional.empty();
  }

  /** The wrapper of a primitive class; any other class itself. */
  public static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }
}
