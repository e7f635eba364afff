package dev.tuplegraph.core.internal.engine;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.store.Engines;

class MemoryEngineTest extends LocalEngineContract {
  @Override
  protected Engine openEmpty(StoreOptions options) {
    return Engines.inMemory(options);
  }
}
