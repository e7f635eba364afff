package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.language.QueryException;
import org.jspecify.annotations.Nullable;

/** The errors of operators and functions. The caller adds their place in the text. */
public final class ValueErrors {
  private ValueErrors() {}

  public static QueryException type(String reason) {
    return new QueryException(QueryException.Fault.TYPE, reason, 0, 0);
  }

  public static QueryException value(String reason) {
    return new QueryException(QueryException.Fault.VALUE, reason, 0, 0);
  }

  /** As in "A list's index must be an integer, but is a string". */
  public static QueryException expected(String subject, String what, @Nullable Object given) {
    return type(subject + " must be " + what + ", but is " + ValueKind.of(given));
  }

  public static QueryException overflow(String calculation) {
    return value(calculation + " does not fit a 64-bit integer; calculate with toFloat() instead");
  }
}
