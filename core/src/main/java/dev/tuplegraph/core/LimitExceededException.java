package dev.tuplegraph.core;

/** A key, value or transaction is larger than the limit that the message names. */
public final class LimitExceededException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public LimitExceededException(String message) {
    super(message);
  }
}
