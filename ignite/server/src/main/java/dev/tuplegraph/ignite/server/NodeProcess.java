package dev.tuplegraph.ignite.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A {@link Node} as its parent sees it. */
record NodeProcess(Path folder, int clientPort, Process process) {
  private static final Duration START_TIMEOUT = Duration.ofMinutes(5);
  private static final List<String> OPENED_PACKAGES =
      List.of(
          "java.io",
          "java.lang",
          "java.lang.invoke",
          "java.lang.reflect",
          "java.math",
          "java.nio",
          "java.time",
          "java.util",
          "jdk.internal.access",
          "jdk.internal.misc",
          "sun.nio.ch");

  static NodeProcess start(Path folder, int clientPort, String config) throws IOException {
    Files.createDirectories(folder.resolve("work"));
    Files.writeString(folder.resolve(Node.NODE_CONFIG), config);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    OPENED_PACKAGES.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    // Ignite has no setting for the address of its REST port, but the framework behind it has.
    command.add("-Dmicronaut.server.host=" + LocalCluster.HOST);
    command.add("-Djava.net.preferIPv4Stack=true");
    command.add("-Djava.io.tmpdir=" + folder);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Node.class.getName()));
    command.add(folder.toString());
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    return new NodeProcess(folder, clientPort, process);
  }

  String address() {
    return LocalCluster.HOST + ":" + clientPort;
  }

  /** Waits until the node has created the file {@code mark}. */
  void await(String mark) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(START_TIMEOUT);
    while (!Files.exists(folder.resolve(mark))) {
      if (process.waitFor(100, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
        throw new IOException(
            "%s has not %s. Its log:%n%s"
                .formatted(folder.getFileName(), mark, Files.readString(folder.resolve("log"))));
      }
    }
  }

  /** Has this node form a cluster of the named ones, which must all have started. */
  void form(List<String> names) throws IOException {
    process.getOutputStream().write((String.join(" ", names) + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }
}
