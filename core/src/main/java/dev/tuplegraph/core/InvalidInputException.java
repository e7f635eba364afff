package dev.tuplegraph.core;

import org.jspecify.annotations.Nullable;

/** An argument, value or query that cannot be accepted as given. */
public final class InvalidInputException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public InvalidInputException(String message) {
    super(message);
  }

  public InvalidInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
