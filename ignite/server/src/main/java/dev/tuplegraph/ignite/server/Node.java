package dev.tuplegraph.ignite.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.ignite.IgniteServer;
import org.apache.ignite.InitParameters;

/**
 * The process of one node. A line of node names on standard input makes it form a cluster of them.
 * It ends when that input closes, so it never outlives its parent.
 */
final class Node {
  static final String NODE_CONFIG = "node.conf";
  static final String CLUSTER_CONFIG = "cluster.conf";

  // The files that a node creates in its folder as it gets ready.
  static final String STARTED = "started";
  static final String JOINED = "joined";

  private Node() {}

  /** Takes the node's folder, which also gives it its name. */
  public static void main(String[] args) {
    try {
      run(Path.of(args[0]));
    } catch (IOException | RuntimeException e) {
      halt(e);
    }
    Runtime.getRuntime().halt(0);
  }

  private static void run(Path folder) throws IOException {
    String name = folder.getFileName().toString();
    IgniteServer server =
        IgniteServer.start(name, folder.resolve(NODE_CONFIG), folder.resolve("work"));
    haltIfFails(server.waitForInitAsync().thenRun(() -> mark(folder, JOINED)));
    mark(folder, STARTED);
    BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String names = parent.readLine(); names != null; names = parent.readLine()) {
      InitParameters cluster =
          InitParameters.builder()
              .clusterName("tuplegraph")
              .metaStorageNodeNames(List.of(names.split(" ")))
              .clusterConfiguration(Files.readString(folder.resolveSibling(CLUSTER_CONFIG)))
              .build();
      haltIfFails(server.initClusterAsync(cluster));
    }
  }

  private static void mark(Path folder, String mark) {
    try {
      Files.createFile(folder.resolve(mark));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The process ends in the stage that is ignored.
  private static void haltIfFails(CompletableFuture<?> step) {
    step.whenComplete(
        (result, failure) -> {
          if (failure != null) {
            halt(failure);
          }
        });
  }

  private static void halt(Throwable failure) {
    System.getLogger(Node.class.getName()).log(System.Logger.Level.ERROR, "Cannot start", failure);
    Runtime.getRuntime().halt(1);
  }
}
