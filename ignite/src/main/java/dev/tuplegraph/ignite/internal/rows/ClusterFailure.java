package dev.tuplegraph.ignite.internal.rows;

import org.jspecify.annotations.Nullable;

/** A call met a lock, a lost node or a timeout. Users never see this type thrown. */
public final class ClusterFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ClusterFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
