package dev.tuplegraph.core.internal.rocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tuplegraph.core.testing.ChildScenarios;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link DiskFaults} in a JVM whose system calls can be made to fail. */
@EnabledOnOs(OS.LINUX)
class DiskFaultTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> diskFaults() throws IOException, InterruptedException {
    String shim = compileShim().toString();
    return ChildScenarios.of(
        DiskFaults.class,
        folder,
        jvm -> jvm.environment("LD_PRELOAD", shim).options(ChildScenarios.AT_ONCE, "-Xmx512m"));
  }

  private Path compileShim() throws IOException, InterruptedException {
    Path source = folder.resolve("faulty_disk.c");
    try (InputStream in = getClass().getResourceAsStream("/faults/faulty_disk.c")) {
      Files.copy(in, source);
    }
    Path shim = folder.resolve("faulty_disk.so");
    Process compiler;
    try {
      compiler =
          new ProcessBuilder("cc", "-shared", "-fPIC", "-o", shim + "", source + "", "-ldl")
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      assumeTrue("true".equals(System.getenv("CI")), "There is no C compiler, cc");
      throw e;
    }
    String messages = compiler.inputReader().lines().collect(Collectors.joining("\n"));
    assertThat(compiler.waitFor()).as(messages).isZero();
    return shim;
  }
}
