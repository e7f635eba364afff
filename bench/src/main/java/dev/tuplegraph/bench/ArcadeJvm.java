package dev.tuplegraph.bench;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * ArcadeDB needs a newer Java than the project does, and another Lucene than Neo4j does. So the
 * build keeps its classes and libraries in a folder of their own, beside bench.jar.
 */
final class ArcadeJvm {
  static final String HOME_VARIABLE = "JAVA25_HOME";

  private ArcadeJvm() {}

  /** Returns nothing unless the JDK is given, and was given to the build too. */
  static Optional<Jvm> find() {
    String home = System.getenv(HOME_VARIABLE);
    String jar = ArcadeJvm.class.getProtectionDomain().getCodeSource().getLocation().toString();
    Path folder = Path.of(URI.create(jar)).resolveSibling("arcadedb");
    // The folder outlives a later build without the peers, whose classes it needs.
    boolean peers = ArcadeJvm.class.getResource("CypherSession.class") != null;
    if (home == null || !peers || !Files.isDirectory(folder.resolve("classes"))) {
      return Optional.empty();
    }
    return Optional.of(
        new Jvm(
            Path.of(home),
            List.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"),
            List.of(folder.resolve("classes").toString(), folder + File.separator + "*")));
  }
}
