package dev.tuplegraph.ignite.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.core.Versionstamp;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.ignite.testing.Relay;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag(TestCluster.TAG)
class ConnectionTest {
  private static final Key KEY = Key.of("key");
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String STORE_PASSWORD = "hunter2";

  private final TestCluster cluster = TestCluster.get();

  @Test
  void aWrongOrMissingPasswordIsRefusedAndNotRepeated() {
    String location = cluster.emptyStore();
    for (String login : List.of("user=tester&password=hunter2", "zone=any")) {
      assertThatThrownBy(() -> Kv.open(location.replace(TestCluster.LOGIN, login)))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("Authentication")
          .hasMessageNotContaining("hunter2");
    }
  }

  @Test
  void readingAStoreThatDoesNotExistCreatesNothing() {
    StoreOptions readOnly = StoreOptions.defaults().withReadOnly(true);
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> Kv.open(cluster.location("absent"), readOnly))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("no store", "/absent")
          .hasMessageNotContaining("w0rd");
    }
  }

  @Test
  void twoClientsCreateOneStoreAtOnce() {
    Threads.race(
        2,
        i -> {
          try (Kv kv = Kv.open(cluster.location("new"))) {
            kv.atomic().sum(KEY, 1).commit();
          }
        });
    try (Kv kv = Kv.open(cluster.location("new"))) {
      assertThat(kv.get(KEY, U64.class).value()).isEqualTo(U64.of(2));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCommitWhoseConnectionBreaksIsAppliedOnce(Relay.Loss loss) throws IOException {
    cluster.emptyStore();
    try (Relay relay = new Relay(new ServerSocket(0, 50, LOOPBACK), cluster.port(0));
        Kv kv = Kv.open(through(relay))) {
      for (int i = 1; i <= 3; i++) {
        relay.loseNext(loss);
        Versionstamp stamp = kv.atomic().sum(KEY, 1).commit().versionstamp();
        assertThat(relay.hasLostIt()).isTrue();
        assertThat(kv.get(KEY, U64.class)).isEqualTo(new Entry<>(KEY, U64.of(i), stamp, null));
      }
    }
  }

  @Test
  void tlsUsesTheTrustStoreAndTheKeyStore(@TempDir Path folder) throws Exception {
    cluster.emptyStore();
    Path keys = selfSignedKeyStore(folder);
    String trust = "&trustStore=" + keys + "&trustStorePassword=" + STORE_PASSWORD;
    String identity = "&keyStore=" + keys + "&keyStorePassword=" + STORE_PASSWORD;
    try (Relay relay = new Relay(demandingCertificates(keys), cluster.port(0))) {
      try (Kv kv = Kv.open(through(relay) + trust + identity)) {
        kv.set(KEY, 1);
        assertThat(kv.get(KEY, Integer.class).value()).isOne();
      }
      for (String tooLittle : List.of(trust, identity)) {
        assertThatThrownBy(() -> Kv.open(through(relay) + tooLittle))
            .isInstanceOf(StorageException.class)
            .hasMessageNotContaining(STORE_PASSWORD);
      }
    }
  }

  private static String through(Relay relay) {
    return "ignite://" + relay.address() + "/scratch?" + TestCluster.SETTINGS;
  }

  private static Path selfSignedKeyStore(Path folder) throws Exception {
    Path keys = folder.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    List<String> command = new ArrayList<>(List.of(keytool, "-genkeypair", "-keyalg", "EC"));
    command.addAll(List.of("-dname", "CN=localhost", "-storepass", STORE_PASSWORD));
    command.addAll(List.of("-keystore", keys.toString()));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return keys;
  }

  private static ServerSocket demandingCertificates(Path keys) throws Exception {
    KeyStore store = KeyStore.getInstance(keys.toFile(), STORE_PASSWORD.toCharArray());
    KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
    own.init(store, STORE_PASSWORD.toCharArray());
    TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
    trusted.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
    SSLServerSocket listener =
        (SSLServerSocket) context.getServerSocketFactory().createServerSocket(0, 50, LOOPBACK);
    listener.setNeedClientAuth(true);
    return listener;
  }
}
