package dev.tuplegraph.schema;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.type.NumberTypes;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names a row by its table and primary key, or a relation by its type and id. It is an immutable
 * value and does not say that the row exists. Whole numbers are equal whatever their Java class.
 */
public final class NodeRef {
  private final String type;
  private final Object[] key;

  private NodeRef(String type, Object[] key) {
    this.type = type;
    this.key = key;
  }

  /**
   * Returns the reference with these primary key values, in the order of the key's columns.
   *
   * @throws InvalidInputException if there is no value, or one is null
   */
  public static NodeRef of(String type, @Nullable Object... key) {
    Require.notNull(type, "type");
    Require.notNull(key, "key");
    if (key.length == 0) {
      throw new InvalidInputException(
          "A NodeRef needs a type and its primary key, as in NodeRef.of(\"person\", 42)");
    }
    Object[] parts = new Object[key.length];
    for (int i = 0; i < parts.length; i++) {
      Object part = key[i];
      if (part == null) {
        throw new InvalidInputException(
            "Part "
                + (i + 1)
                + " of the key in a NodeRef to '"
                + type
                + "' is null; a generated key is in the row that insert returns");
      }
      parts[i] = normalise(part);
    }
    return new NodeRef(type, parts);
  }

  private static Object normalise(Object part) {
    if (part instanceof Long || part instanceof String) {
      return part;
    } else if (NumberTypes.isSmallInteger(part)) {
      return ((Number) part).longValue();
    } else if (part instanceof BigInteger integer) {
      return NumberTypes.narrow(integer);
    } else if (part instanceof BigDecimal decimal) {
      BigDecimal shortest = Types.DECIMAL.normalise(decimal.stripTrailingZeros());
      return shortest.scale() == 0 ? NumberTypes.narrow(shortest.toBigInteger()) : shortest;
    } else if (part instanceof Enum<?> || part instanceof Character) {
      return Types.STRING.normalise(part);
    }
    return part instanceof byte[] bytes ? bytes.clone() : part;
  }

  /** The name of the table or relation. */
  public String type() {
    return type;
  }

  /** The values of the primary key, in order. A whole number that fits is a {@code Long}. */
  public List<Object> key() {
    return List.of(key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeRef ref && type.equals(ref.type) && Arrays.deepEquals(key, ref.key);
  }

  @Override
  public int hashCode() {
    return 31 * type.hashCode() + Arrays.deepHashCode(key);
  }

  @Override
  public String toString() {
    return type + ValueText.tuple(key());
  }
}
