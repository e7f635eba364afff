package dev.tuplegraph.graph.internal.store.page;

import org.jspecify.annotations.Nullable;

/**
 * A page is damaged, or its file has gone. Pages hold only derived data, so whoever can start again
 * without them catches this.
 */
public final class UnreadablePage extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnreadablePage(String problem, @Nullable Throwable cause) {
    super(problem, cause);
  }
}
