package dev.tuplegraph.graph;

import dev.tuplegraph.core.TupleGraphException;

/** A bulk load met a bad item and stored nothing. */
public final class LoadException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  private final Rejection rejection;

  public LoadException(Rejection rejection) {
    super(
        "Nothing was loaded, because of position "
            + rejection.position()
            + ": "
            + rejection.reason());
    this.rejection = rejection;
  }

  public Rejection rejection() {
    return rejection;
  }
}
