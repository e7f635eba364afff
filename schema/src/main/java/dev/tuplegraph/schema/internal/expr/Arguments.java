package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.check.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks on what callers pass to the query builders. */
public final class Arguments {
  private static final int MAX_DEPTH = 500;

  private Arguments() {}

  /** Converts each of a caller's variable arguments, none of which may be null. */
  public static <T, U> List<U> each(T[] values, String what, Function<T, U> convert) {
    return Arrays.stream(Require.given(values, what))
        .map(value -> convert.apply(Require.given(value, what)))
        .toList();
  }

  public static long notNegative(long value, String what) {
    if (value < 0) {
      throw new InvalidInputException(what + " cannot be negative, but is " + value);
    }
    return value;
  }

  /** Returns a value of a public interface as the library's own implementation. */
  public static <T> T own(@Nullable Object value, Class<T> type, String what, String source) {
    if (value != null && !type.isInstance(value)) {
      throw new InvalidInputException(what + " must come from " + source);
    }
    return type.cast(Require.given(value, what));
  }

  /** The depth of a node above children of the given depth. */
  static int deeper(int depth) {
    if (depth >= MAX_DEPTH) {
      throw new LimitExceededException(
          "A condition or expression is nested too deeply; the limit is " + MAX_DEPTH + " levels");
    }
    return depth + 1;
  }
}
