package dev.tuplegraph.graph;

import dev.tuplegraph.core.TupleGraphException;

/** A query was stopped by its cancellation signal, or because its thread was interrupted. */
public final class CancelledException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public CancelledException(String message) {
    super(message);
  }
}
