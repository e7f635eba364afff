package dev.tuplegraph.core.internal.check;

import dev.tuplegraph.core.InvalidInputException;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Refuses a caller's null by the name of the argument. */
public final class Require {
  private Require() {}

  public static <T> T notNull(@Nullable T value, String name) {
    return value != null ? value : given(null, "The argument '" + name + "'");
  }

  /** For a value that is better described than named: {@code what} begins the message. */
  public static <T> T given(@Nullable T value, String what) {
    if (value == null) {
      throw new InvalidInputException(what + " cannot be null");
    }
    return value;
  }

  /** Refuses a null collection, and one that holds null. */
  public static void noNulls(@Nullable Collection<? extends @Nullable Object> values, String name) {
    for (Object value : notNull(values, name)) {
      if (value == null) {
        throw new InvalidInputException("The argument '" + name + "' cannot hold null");
      }
    }
  }

  /** Refuses a null array, and one that holds null. */
  public static void noNulls(@Nullable Object @Nullable [] values, String name) {
    noNulls(Arrays.asList(notNull(values, name)), name);
  }
}
