package dev.tuplegraph.schema;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@linkplain Types#range range} column. A null bound leaves that side open-ended,
 * and is never inclusive.
 *
 * @param <T> the class of the bounds
 */
public record Range<T>(
    @Nullable T lower, @Nullable T upper, boolean lowerInclusive, boolean upperInclusive) {

  public Range {
    lowerInclusive = lowerInclusive && lower != null;
    upperInclusive = upperInclusive && upper != null;
  }

  /** The values from {@code lower} up to, not including, {@code upper}. */
  public static <T> Range<T> of(@Nullable T lower, @Nullable T upper) {
    return new Range<>(lower, upper, true, false);
  }

  /** The interval notation, such as {@code [1,5)}, which range columns also accept. */
  @Override
  public String toString() {
    return (lowerInclusive ? "[" : "(")
        + Objects.toString(lower, "")
        + ","
        + Objects.toString(upper, "")
        + (upperInclusive ? "]" : ")");
  }
}
