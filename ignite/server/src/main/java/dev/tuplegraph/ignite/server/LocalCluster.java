package dev.tuplegraph.ignite.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * Runs three nodes on loopback, each in its own process, until this process is stopped or, with
 * {@code -Dattached=true}, its standard input closes. Their data is in a temporary folder that goes
 * with them.
 */
public final class LocalCluster {
  static final String HOST = "127.0.0.1";
  private static final int FIRST_PORT = 10800;
  private static final List<String> NAMES = List.of("node1", "node2", "node3");

  private final Path folder;
  private final List<NodeProcess> nodes = new CopyOnWriteArrayList<>();

  private LocalCluster(Path folder) {
    this.folder = folder;
  }

  /** Each argument is a line of the cluster's configuration. */
  public static void main(String[] args) throws IOException, InterruptedException {
    LocalCluster cluster = new LocalCluster(Files.createTempDirectory("tuplegraph-cluster"));
    Runtime.getRuntime().addShutdownHook(new Thread(cluster::remove));
    System.err.println("Starting three nodes in " + cluster.folder);
    cluster.start("ignite {}\n" + String.join("\n", args));
    for (NodeProcess node : cluster.nodes) {
      System.out.printf(
          "%s %s pid %d%n", node.folder().getFileName(), node.address(), node.process().pid());
    }
    System.out.println(
        cluster.nodes.stream()
            .map(NodeProcess::address)
            .collect(joining(",", "ignite://", "/demo")));
    System.err.println("Ready. Ctrl-C stops the nodes and deletes their data.");
    if (Boolean.getBoolean("attached")) {
      System.in.transferTo(OutputStream.nullOutputStream());
    } else {
      for (NodeProcess node : cluster.nodes) {
        node.process().waitFor();
      }
    }
  }

  private void start(String clusterConfig) throws IOException, InterruptedException {
    Files.writeString(folder.resolve(Node.CLUSTER_CONFIG), clusterConfig);
    int count = NAMES.size();
    List<Integer> ports = freePorts(3 * count);
    String peers =
        ports.stream()
            .skip(2L * count)
            .map(port -> "\"" + HOST + ":" + port + "\"")
            .collect(joining(","));
    for (int i = 0; i < count; i++) {
      int clientPort = ports.get(i);
      String config =
          nodeConfig()
              + """
              ignite.network.nodeFinder.netClusterNodes = [%s]
              ignite.network.port = %d
              ignite.clientConnector.port = %d
              ignite.rest.port = %d
              """
                  .formatted(peers, ports.get(2 * count + i), clientPort, ports.get(count + i));
      nodes.add(NodeProcess.start(folder.resolve(NAMES.get(i)), clientPort, config));
    }
    awaitAll(Node.STARTED);
    nodes.get(0).form(NAMES);
    awaitAll(Node.JOINED);
  }

  private void awaitAll(String mark) throws IOException, InterruptedException {
    for (NodeProcess node : nodes) {
      node.await(mark);
    }
  }

  private void remove() {
    nodes.forEach(NodeProcess::kill);
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The first free ports from Ignite's usual one on. They lie below the range that the system gives
   * to outgoing connections, so none is taken that way before its node binds it.
   */
  private static List<Integer> freePorts(int count) throws IOException {
    InetAddress host = InetAddress.getLoopbackAddress();
    List<Integer> ports = new ArrayList<>();
    for (int port = FIRST_PORT; ports.size() < count; port++) {
      try (ServerSocket socket = new ServerSocket(port, 1, host)) {
        ports.add(socket.getLocalPort());
      } catch (BindException e) {
        System.err.println("Port " + port + " is in use");
      }
    }
    return ports;
  }

  private static String nodeConfig() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(LocalCluster.class.getResourceAsStream(Node.NODE_CONFIG))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
