package dev.tuplegraph.core;

import org.jspecify.annotations.Nullable;

/**
 * The disk or the cluster refused or failed. When a commit raises this, it may still turn out to be
 * stored, whole; it is never stored in part.
 */
public final class StorageException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public StorageException(String message) {
    super(message);
  }

  public StorageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
