package dev.tuplegraph.ignite.internal.engine;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.testing.EngineContract;
import dev.tuplegraph.ignite.testing.MemoryCluster;
import java.util.Random;

/** The contract, on a table that fails at every kind of step now and then. */
class ClusterEngineTest extends EngineContract {
  @Override
  protected Engine openEmpty(StoreOptions options) {
    MemoryCluster cluster = new MemoryCluster();
    Random random = new Random(7);
    // A failed read may rightly end a snapshot that others have written past; FailureTest has
    // those.
    cluster.failWhen(step -> step != MemoryCluster.Step.READ && random.nextInt(10) == 0);
    return cluster.connect(options);
  }
}
