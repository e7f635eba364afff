package dev.tuplegraph.ignite.internal.engine;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.ignite.testing.MemoryCluster;
import dev.tuplegraph.ignite.testing.TwoClientsContract;
import java.util.function.Function;

class TwoClientsTest extends TwoClientsContract {
  @Override
  protected Function<StoreOptions, Engine> emptyStore() {
    return new MemoryCluster()::connect;
  }
}
