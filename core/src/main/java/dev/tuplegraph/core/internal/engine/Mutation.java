package dev.tuplegraph.core.internal.engine;

import org.jspecify.annotations.Nullable;

/**
 * A change computed at commit from the value that the key has by then, so that concurrent mutations
 * of one key do not conflict. It may run more than once. If it throws, the whole commit fails.
 */
@FunctionalInterface
public interface Mutation {
  /** Returns the new value, in a new array. */
  byte[] apply(byte @Nullable [] current);

  /** Whether applying {@code earlier} first makes no difference, so that it can be dropped. */
  default boolean supersedes(Mutation earlier) {
    return false;
  }
}
