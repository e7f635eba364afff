package dev.tuplegraph.ignite.cluster;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.ignite.testing.TwoClientsContract;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;

@Tag(TestCluster.TAG)
class IgniteTwoClientsTest extends TwoClientsContract {
  @Override
  protected Function<StoreOptions, Engine> emptyStore() {
    String location = TestCluster.get().emptyStore();
    return options -> Engines.open(location, options);
  }
}
