package dev.tuplegraph.core;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of an {@link AtomicOperation}.
 *
 * @param versionstamp that of the commit, or null if a check failed and nothing was stored
 */
public record CommitResult(@Nullable Versionstamp versionstamp) {
  /** Whether every check passed, and so the changes were made. */
  public boolean ok() {
    return versionstamp != null;
  }
}
