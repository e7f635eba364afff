package dev.tuplegraph.ignite.cluster;

import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.testing.DenoScenarios;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

@Tag(TestCluster.TAG)
class IgniteDenoTest {
  @TestFactory
  List<DynamicTest> scenarios() {
    return DenoScenarios.on(options -> Kv.open(TestCluster.get().emptyStore(), options));
  }
}
