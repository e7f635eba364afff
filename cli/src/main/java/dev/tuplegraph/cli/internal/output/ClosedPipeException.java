package dev.tuplegraph.cli.internal.output;

import java.io.IOException;

/** Whoever read standard output has stopped, as {@code head} does. This is not a failure. */
public final class ClosedPipeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ClosedPipeException(IOException cause) {
    super(cause);
  }
}
