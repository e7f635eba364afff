package dev.tuplegraph.graph.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.condition.OS;

/** Libraries that a child JVM preloads, to watch or fail its system calls. */
public final class Preloads {
  private Preloads() {}

  /** Builds one from a resource of {@code owner}. That takes Linux and a C compiler. */
  public static Optional<Path> build(Class<?> owner, String resource, Path folder) {
    if (!OS.LINUX.isCurrentOs()) {
      return Optional.empty();
    }
    Path source = folder.resolve("preload.c");
    Path library = folder.resolve("preload.so");
    try (InputStream in = owner.getResourceAsStream(resource)) {
      Files.copy(in, source);
      Process compiler =
          new ProcessBuilder(
                  "sh",
                  "-c",
                  "cc -shared -fPIC -o \"$0\" \"$1\" -ldl",
                  library.toString(),
                  source.toString())
              .redirectErrorStream(true)
              .start();
      String output = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      int status = compiler.onExit().join().exitValue();
      int commandNotFound = 127;
      assertThat(status).as(output).isIn(0, commandNotFound);
      return status == 0 ? Optional.of(library) : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
