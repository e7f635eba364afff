package dev.tuplegraph.core;

import org.jspecify.annotations.Nullable;

/**
 * Another commit changed what this transaction read. Nothing was stored, and running it again may
 * succeed.
 */
public final class ConflictException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public ConflictException(String message) {
    super(message);
  }

  public ConflictException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
