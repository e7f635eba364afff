package dev.tuplegraph.core;

/** The store or transaction was used after it ended. */
public final class ClosedException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public ClosedException(String message) {
    super(message);
  }
}
