package dev.tuplegraph.ignite.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.testing.ChildJvm;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnreachableTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @Test
  void aPortThatRefusesGivesAnErrorAndLetsTheJvmExit(@TempDir Path scratch) throws IOException {
    try (Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress(LOOPBACK, 0));
      String output =
          new ChildJvm(scratch, Opener.class).run(location(notListening.getLocalPort()));
      assertThat(output).contains("Cannot reach ignite://127.0.0.1:").doesNotContain("hunter2");
    }
  }

  @Test
  void aPortThatNeverAnswersGivesAnError() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, LOOPBACK)) {
      assertThat(Opener.failure(location(silent.getLocalPort())))
          .contains("Cannot reach ignite://127.0.0.1:" + silent.getLocalPort() + "/store")
          .doesNotContain("hunter2");
    }
  }

  @Test
  void aMissingTrustStoreIsNamed() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, LOOPBACK)) {
      String tls = "&trustStore=absent.p12&trustStorePassword=hunter2";
      assertThat(Opener.failure(location(silent.getLocalPort()) + tls))
          .contains("absent.p12")
          .doesNotContain("hunter2");
    }
  }

  private static String location(int port) {
    return "ignite://127.0.0.1:" + port + "/store?user=u&password=hunter2&timeoutMillis=1000";
  }

  static final class Opener {
    public static void main(String[] args) {
      System.out.println(failure(args[0]));
    }

    /** The whole stack trace, causes included. */
    static String failure(String location) {
      StringWriter trace = new StringWriter();
      try (Kv kv = Kv.open(location)) {
        throw new AssertionError("Opened " + kv);
      } catch (StorageException e) {
        e.printStackTrace(new PrintWriter(trace));
      }
      return trace.toString();
    }
  }
}
