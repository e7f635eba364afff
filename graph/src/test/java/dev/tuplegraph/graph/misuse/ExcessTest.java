package dev.tuplegraph.graph.misuse;

import dev.tuplegraph.core.testing.ChildScenarios;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class ExcessTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> limitsUnderASmallHeap() {
    return ChildScenarios.of(Excess.class, folder, jvm -> jvm.options("-Xmx128m"));
  }
}
