package dev.tuplegraph.core;

import org.jspecify.annotations.Nullable;

/** Stored bytes are damaged or missing. Restore a backup. */
public final class CorruptionException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public CorruptionException(String message) {
    super(message);
  }

  public CorruptionException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
