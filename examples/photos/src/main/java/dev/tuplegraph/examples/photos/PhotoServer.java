package dev.tuplegraph.examples.photos;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves one catalogue on loopback until it is closed. */
public final class PhotoServer implements AutoCloseable {
  private final ExecutorService workers = Executors.newFixedThreadPool(8);
  private final Catalogue catalogue;
  private final HttpServer http;

  /** Port 0 takes any free port. */
  PhotoServer(Path folder, int port) throws IOException {
    catalogue = new Catalogue(folder);
    try {
      http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException | RuntimeException e) {
      catalogue.close();
      throw e;
    }
    http.createContext("/", new Routes(catalogue));
    http.setExecutor(workers);
    http.start();
  }

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("Usage: java -jar photos.jar FOLDER PORT");
      System.exit(2);
    }
    PhotoServer server = new PhotoServer(Path.of(args[0]), Integer.parseInt(args[1]));
    Runtime.getRuntime().addShutdownHook(new Thread(server::close));
    System.out.println("Listening on " + server.address());
  }

  InetSocketAddress address() {
    return http.getAddress();
  }

  @Override
  public void close() {
    http.stop(0);
    workers.shutdown();
    catalogue.close();
  }
}
