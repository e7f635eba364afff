package dev.tuplegraph.ignite.cluster;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Engines;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * The three nodes that all cluster tests share. They start on first use, demand a password, and end
 * when this JVM does.
 */
final class TestCluster {
  /** Only {@code -Pcluster} runs tests with this tag. */
  static final String TAG = "cluster";

  static final String PASSWORD = "p&ss+w0rd";
  static final String LOGIN = "user=tester&password=p%26ss+w0rd";

  /** Leaves room for a machine that is busy with other work. */
  static final String SETTINGS = LOGIN + "&timeoutMillis=120000";

  private static final KeyRange EVERYTHING = new KeyRange(new byte[0], new byte[] {-1, -1});

  private static CompletableFuture<TestCluster> shared;

  private final Process launcher;
  private final List<String> addresses = new ArrayList<>();
  private final List<Long> processIds = new ArrayList<>();
  private Engine cleaner;

  private TestCluster() throws IOException {
    Path server = Path.of(System.getProperty("project.root"), "ignite", "server", "target");
    Path errors = server.resolve("cluster.log");
    launcher =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-Dattached=true",
                "-cp",
                server.resolve("classes")
                    + File.pathSeparator
                    + Files.readString(server.resolve("classpath")),
                "dev.tuplegraph.ignite.server.LocalCluster",
                "ignite.security.enabled = true",
                "ignite.security.authentication.providers.default"
                    + " { type = basic, users.tester.password = \""
                    + PASSWORD
                    + "\" }")
            .redirectError(errors.toFile())
            .start();
    BufferedReader nodes = launcher.inputReader();
    for (String line; (line = nodes.readLine()) != null && line.startsWith("node"); ) {
      addresses.add(line.split(" ")[1]);
      processIds.add(Long.parseLong(line.split(" ")[3]));
    }
    if (addresses.isEmpty()) {
      launcher.onExit().join();
      throw new IOException("The cluster did not start: " + Files.readString(errors));
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
  }

  /** If the cluster fails to start, every test fails with that error and none tries again. */
  static synchronized TestCluster get() {
    if (shared == null) {
      try {
        shared = CompletableFuture.completedFuture(new TestCluster());
      } catch (IOException e) {
        shared = CompletableFuture.failedFuture(e);
      }
    }
    return shared.join();
  }

  String location(String store) {
    return "ignite://" + String.join(",", addresses) + "/" + store + "?" + SETTINGS;
  }

  /** Empties one store for the next test, which is far quicker than creating a table. */
  String emptyStore() {
    String location = location("scratch");
    if (cleaner == null) {
      cleaner = Engines.open(location, StoreOptions.defaults());
    }
    try (EngineTransaction data = cleaner.begin(Mode.READ_WRITE)) {
      data.clear(EVERYTHING);
      data.commit();
    }
    return location;
  }

  int port(int node) {
    return Integer.parseInt(addresses.get(node).split(":")[1]);
  }

  /** Kills a node with no chance to hand anything over. */
  void kill(int node) {
    ProcessHandle process = ProcessHandle.of(processIds.get(node)).orElseThrow();
    process.destroyForcibly();
    process.onExit().join();
  }

  private void stop() {
    launcher.destroy();
    launcher.onExit().join();
  }
}
