package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.internal.key.ByteKey;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** Which values DISTINCT and grouping take for the same: those that {@link TotalOrder} ties. */
public final class Equivalence {
  private Equivalence() {}

  /**
   * A key for a hash table, made of strings, longs, doubles, booleans and {@link ByteKey}s, and of
   * lists and maps of those and null. A string or a long is its own key.
   */
  public static Object identity(Object value) {
    // A node's key may be any bytes, so all other bytes are wrapped, and real maps with them.
    return switch (ValueKind.of(value)) {
      case NULL, STRING, INTEGER, BOOLEAN -> value;
      case NODE -> ((NodeId) value).key();
      case FLOAT, DECIMAL -> {
        Number simplest = Numbers.simplest((Number) value);
        yield simplest instanceof BigDecimal ? opaque(value) : simplest;
      }
      case LIST -> ValueTrees.changed((List<?>) value, Equivalence::identity);
      case MAP -> Map.of("map", ValueTrees.changed((Map<?, ?>) value, Equivalence::identity));
      default -> opaque(value);
    };
  }

  private static Object opaque(Object value) {
    return Map.of("other", new ByteKey(TotalOrder.sortable(value)));
  }
}
