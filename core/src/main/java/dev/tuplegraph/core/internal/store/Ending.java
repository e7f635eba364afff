package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.engine.EngineTransaction;
import org.jspecify.annotations.Nullable;

/** Ends a transaction, and lets go of what it holds. It does not keep the {@link Txn} reachable. */
final class Ending implements AutoCloseable {
  private final EngineTransaction data;
  private Txn.@Nullable Held held;

  Ending(EngineTransaction data) {
    this.data = data;
  }

  Txn.@Nullable Held held() {
    return held;
  }

  void hold(Txn.Held resource) {
    held = resource;
  }

  @Override
  public void close() {
    Txn.Held resource = held;
    held = null;
    try (data) {
      if (resource != null) {
        resource.release();
      }
    }
  }
}
