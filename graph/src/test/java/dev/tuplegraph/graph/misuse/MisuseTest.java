package dev.tuplegraph.graph.misuse;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tuplegraph.core.testing.ChildScenarios;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scenarios in child JVMs. Freed native memory is overwritten there, so its use shows. */
class MisuseTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> misuse() {
    return ChildScenarios.of(
        Misuse.class, folder, jvm -> jvm.options("-Xmx128m").environment("MALLOC_PERTURB_", "165"));
  }

  /** Runs on this JVM if it is Java 25 or later, or else on {@code -Djava25.home}. */
  @TestFactory
  Stream<DynamicTest> virtualThreads() {
    String home =
        System.getProperty(Runtime.version().feature() >= 25 ? "java.home" : "java25.home");
    assumeTrue(home != null, "Needs Java 25; run on it, or give -Djava25.home");
    return ChildScenarios.of(
        VirtualThreads.class,
        folder,
        jvm ->
            jvm.javaHome(Path.of(home))
                .options("--enable-native-access=ALL-UNNAMED", "--illegal-native-access=deny")
                .options("-Djdk.virtualThreadScheduler.parallelism=1")
                .options("-Djdk.virtualThreadScheduler.maxPoolSize=1"));
  }
}
