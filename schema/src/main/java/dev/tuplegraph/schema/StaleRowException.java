package dev.tuplegraph.schema;

import dev.tuplegraph.core.TupleGraphException;

/**
 * A row has changed or gone since the versionstamp that a write required. Nothing was stored, and
 * the write is not retried: read the row again and decide anew.
 */
public final class StaleRowException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public StaleRowException(String message) {
    super(message);
  }
}
