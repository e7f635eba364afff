package dev.tuplegraph.ignite.cluster;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.core.testing.EngineContract;
import org.junit.jupiter.api.Tag;

@Tag(TestCluster.TAG)
class IgniteEngineTest extends EngineContract {
  @Override
  protected Engine openEmpty(StoreOptions options) {
    return Engines.open(TestCluster.get().emptyStore(), options);
  }

  @Override
  protected int modelRounds() {
    return 100;
  }
}
