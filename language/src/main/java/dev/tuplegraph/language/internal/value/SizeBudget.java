package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.LimitExceededException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the estimated bytes of the values that one list is being filled with, so that it is
 * refused before it fills the heap. A part that is shared counts each time that it occurs.
 */
public final class SizeBudget {
  private static final int VALUE_BYTES = 32;
  private static final int ENTRY_BYTES = 32;

  private long bytes;

  /** Counts a value, and throws if it is too deep or the total is too large. */
  public void add(@Nullable Object value) {
    add(value, 1);
  }

  /** Counts a value without what it holds. */
  void addShallow(@Nullable Object value) {
    spend(VALUE_BYTES + (value instanceof String text ? 2L * text.length() : 0));
  }

  private void add(@Nullable Object value, int depth) {
    addShallow(value);
    if (value == null
        || value instanceof Long
        || value instanceof String
        || value instanceof NodeId
        || value instanceof Double) {
      return;
    }
    if (value instanceof IntegerRange range) {
      ValueLimits.checkDepth(depth);
      spend((long) VALUE_BYTES * range.size());
    } else if (value instanceof List<?> list) {
      ValueLimits.checkDepth(depth);
      for (Object element : list) {
        add(element, depth + 1);
      }
    } else if (value instanceof Map<?, ?> map) {
      ValueLimits.checkDepth(depth);
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        spend(ENTRY_BYTES + (long) ((String) entry.getKey()).length());
        add(entry.getValue(), depth + 1);
      }
    } else if (value instanceof byte[] content) {
      spend(content.length);
    } else if (value instanceof BigDecimal decimal) {
      spend(decimal.precision());
    } else if (value instanceof PathId path) {
      spend(2L * VALUE_BYTES * path.nodes().size());
    }
  }

  private void spend(long more) {
    bytes += more;
    if (bytes > ValueLimits.MAX_BYTES) {
      throw new LimitExceededException(
          "A value with all that it holds is over the limit of "
              + ValueLimits.MAX_BYTES
              + " bytes; work on rows instead, or give the JVM more heap");
    }
  }
}
