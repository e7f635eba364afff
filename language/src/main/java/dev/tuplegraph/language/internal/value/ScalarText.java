package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.language.internal.temporal.TemporalText;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The text that {@code toString()} and {@code +} make of a value. */
public final class ScalarText {
  private ScalarText() {}

  /** Null for null, and for a type that has no such text. */
  public static @Nullable String of(@Nullable Object value) {
    if (value instanceof String
        || value instanceof Long
        || value instanceof Double
        || value instanceof Boolean) {
      return value.toString();
    } else if (value instanceof BigDecimal decimal) {
      return ValueLimits.checkDigits(decimal).toPlainString();
    }
    return value != null && TemporalText.function(value) != null ? TemporalText.of(value) : null;
  }
}
