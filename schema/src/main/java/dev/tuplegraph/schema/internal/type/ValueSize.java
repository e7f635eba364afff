package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.engine.Limits;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a value that cannot fit in a row before anything copies or validates it. A small object
 * can stand for a huge value, by holding one list or string many times.
 */
final class ValueSize {
  private ValueSize() {}

  static void check(Object value) {
    room(value, Limits.VALUE_BYTES, 0);
  }

  /** Returns what is left of {@code room} after the least that {@code value} can take. */
  private static long room(@Nullable Object value, long room, int depth) {
    long left = room - 1;
    if (value instanceof String text) {
      left -= text.length();
    } else if (value instanceof byte[] bytes) {
      left -= bytes.length;
    } else if (value instanceof Number || depth > Limits.NESTING) {
      // What is too deep is refused for that, by the column's type.
      return checked(left);
    } else if (value instanceof Map<?, ?> map) {
      left = roomAfter(map.values(), roomAfter(map.keySet(), left, depth), depth);
    } else if (value instanceof Collection<?> elements) {
      left = roomAfter(elements, left, depth);
    } else if (value instanceof Object[] elements) {
      left = roomAfter(Arrays.asList(elements), left, depth);
    }
    return checked(left);
  }

  private static long roomAfter(Collection<?> elements, long room, int depth) {
    long left = room;
    for (Object element : elements) {
      left = room(element, left, depth + 1);
    }
    return left;
  }

  private static long checked(long left) {
    if (left < 0) {
      throw new LimitExceededException("The value is larger than the value limit of 16 MiB");
    }
    return left;
  }
}
