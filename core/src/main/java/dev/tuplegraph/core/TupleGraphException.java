package dev.tuplegraph.core;

import org.jspecify.annotations.Nullable;

/**
 * The root of every error that tuplegraph raises. The message names the cause and, where there is
 * one, the mend. A call that throws has stored nothing, unless its subclass says otherwise.
 */
public class TupleGraphException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TupleGraphException(String message) {
    super(message);
  }

  public TupleGraphException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
