package dev.tuplegraph.ignite.cluster;

import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.KvContract;
import org.junit.jupiter.api.Tag;

@Tag(TestCluster.TAG)
class IgniteKvTest extends KvContract {
  @Override
  protected Kv openEmpty(StoreOptions options) {
    return Kv.open(TestCluster.get().emptyStore(), options);
  }
}
