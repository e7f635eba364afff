package dev.tuplegraph.graph.damage;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tuplegraph.core.testing.ChildScenarios;
import dev.tuplegraph.graph.crash.Preloads;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link ImageDiskFaults} in a JVM whose system calls can be made to fail. */
class ImageDiskFaultTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> diskFaults() {
    Optional<Path> library = Preloads.build(ChildScenarios.class, "/faults/faulty_disk.c", folder);
    assumeTrue(library.isPresent(), "needs Linux and a C compiler");
    return ChildScenarios.of(
        ImageDiskFaults.class,
        folder,
        jvm -> jvm.environment("LD_PRELOAD", library.orElseThrow().toString()));
  }
}
