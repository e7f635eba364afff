package dev.tuplegraph.cli.internal.cell;

import dev.tuplegraph.core.TupleGraphException;

/** A value that can be read in two ways. It stops an import even where bad rows are set aside. */
public final class AmbiguityException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public AmbiguityException(String message) {
    super(message);
  }
}
