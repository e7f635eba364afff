package dev.tuplegraph.ignite.testing;

import dev.tuplegraph.core.testing.Threads;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

/** Stands between a thin client and a node on loopback, to end TLS or to lose a message. */
public final class Relay implements AutoCloseable {
  /** What goes missing as the connection breaks. */
  public enum Loss {
    COMMIT_REQUEST,
    COMMIT_REPLY
  }

  private static final int MAGIC_BYTES = 4;
  private static final byte COMMIT_CODE = 44;

  private final ServerSocket listener;
  private final int nodePort;
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private final AtomicReference<Loss> planned = new AtomicReference<>();

  public Relay(ServerSocket listener, int nodePort) {
    this.listener = listener;
    this.nodePort = nodePort;
    Threads.start(this::accept);
  }

  public String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  public void loseNext(Loss loss) {
    planned.set(loss);
  }

  public boolean hasLostIt() {
    return planned.get() == null;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        Socket node = new Socket(InetAddress.getLoopbackAddress(), nodePort);
        for (Socket socket : List.of(client, node)) {
          socket.setTcpNoDelay(true);
          sockets.add(socket);
        }
        AtomicBoolean cut = new AtomicBoolean();
        Threads.start(() -> passRequests(client, node, cut));
        Threads.start(() -> passReplies(node, client, cut));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void passRequests(Socket client, Socket node, AtomicBoolean cut) {
    try (client;
        node) {
      DataInputStream in = new DataInputStream(client.getInputStream());
      DataOutputStream out = new DataOutputStream(node.getOutputStream());
      out.write(in.readNBytes(MAGIC_BYTES));
      while (true) {
        byte[] request = in.readNBytes(in.readInt());
        Loss loss = request[0] == COMMIT_CODE ? planned.getAndSet(null) : null;
        if (loss == Loss.COMMIT_REQUEST) {
          return;
        } else if (loss == Loss.COMMIT_REPLY) {
          cut.set(true);
        }
        out.writeInt(request.length);
        out.write(request);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void passReplies(Socket node, Socket client, AtomicBoolean cut) {
    try (client;
        node) {
      byte[] buffer = new byte[8192];
      for (int n; (n = node.getInputStream().read(buffer)) > 0 && !cut.get(); ) {
        client.getOutputStream().write(buffer, 0, n);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
