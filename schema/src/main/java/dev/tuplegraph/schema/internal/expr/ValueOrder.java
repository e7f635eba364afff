package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.type.ArrayType;
import dev.tuplegraph.schema.internal.type.DecimalType;
import dev.tuplegraph.schema.internal.type.NumberTypes;
import dev.tuplegraph.schema.internal.type.TextType;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Order and equality of a type's values, the same as an index gives them. Values are not null. */
public final class ValueOrder {
  private ValueOrder() {}

  /**
   * Returns the order of a type.
   *
   * @param user what needs the order, for the message if the type has none
   */
  public static Comparator<Object> of(ColumnType<?> type, Object user) {
    if (type instanceof OwnOrder own) {
      return own::compare;
    } else if (Numeric.of(type) != null) {
      return Numeric::compare;
    } else if (type instanceof TextType) {
      return (a, b) -> byCodePoint((String) a, (String) b);
    } else if (type.equals(Types.DATETIME)) {
      return Comparator.comparing(Instant.class::cast);
    } else if (type.equals(Types.DATE)) {
      return Comparator.comparing(LocalDate.class::cast);
    } else if (type.keyForm().isEmpty()) {
      throw new InvalidInputException(
          "Cannot order by " + user + ": values of type " + type.name() + " have no order");
    }
    return (a, b) -> TypedValues.compare(type, a, b);
  }

  /**
   * Maps values to objects whose {@code equals} and {@code hashCode} follow the type's equality.
   */
  public static UnaryOperator<Object> identity(ColumnType<?> type) {
    if (type instanceof OwnOrder own) {
      return own::identity;
    } else if (type instanceof ArrayType<?> array) {
      UnaryOperator<Object> element = identity(array.element());
      return list -> ((List<?>) list).stream().map(element).toList();
    } else if (type instanceof DecimalType) {
      return value -> ((BigDecimal) value).stripTrailingZeros();
    } else if (type instanceof TextType || Numeric.of(type) != null) {
      return UnaryOperator.identity();
    } else if (type.keyForm().isPresent() && !(type instanceof JsonMember)) {
      return value -> new ByteKey(TypedValues.writeKey(new KeyWriter(), type, value).toBytes());
    }
    return value -> Objects.requireNonNull(tree(TypedValues.toStored(type, value)));
  }

  /**
   * As {@link #identity}, for values of either of two types. Equal values get equal objects, and so
   * may a few numbers that differ. Null if the types have no such function.
   */
  public static @Nullable UnaryOperator<Object> sharedIdentity(ColumnType<?> a, ColumnType<?> b) {
    Numeric first = Numeric.of(a);
    Numeric second = Numeric.of(b);
    if (first == null || second == null) {
      return Compiler.areAlike(a, b) ? identity(a) : null;
    } else if (first == Numeric.INTEGER && second == Numeric.INTEGER) {
      return value -> ((Number) value).longValue();
    }
    // A float equals the exact number that it prints as, which is another double than its own.
    boolean printed = first != second && (a.equals(Types.FLOAT) || b.equals(Types.FLOAT));
    return printed ? null : value -> ((Number) value).doubleValue() + 0.0;
  }

  private static @Nullable Object tree(@Nullable Object stored) {
    if (stored instanceof byte[] bytes) {
      return new ByteKey(bytes);
    } else if (stored instanceof List<?> list) {
      return list.stream().map(ValueOrder::tree).toList();
    } else if (stored instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> members = new HashMap<>();
      map.forEach((name, value) -> members.put(name, tree(value)));
      return members;
    } else if (stored instanceof Double number && !Double.isFinite(number)) {
      return number;
    }
    return stored instanceof Number ? NumberTypes.exact(stored).stripTrailingZeros() : stored;
  }

  private static int byCodePoint(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return a.length() - b.length();
  }
}
