package dev.tuplegraph.language.internal.function;

import java.time.Instant;

/** What a function may ask of the statement that calls it. */
public interface CallContext {

  /** The transaction's clock reading. */
  Instant now();

  /** Throws if the statement must stop. A loop that may run long calls it now and then. */
  void check();
}
