package dev.tuplegraph.ignite.internal.client;

import java.util.List;
import org.apache.ignite.client.BasicAuthenticator;
import org.apache.ignite.client.IgniteClientConfiguration;
import org.apache.ignite.client.RetryReadPolicy;
import org.apache.ignite.client.SslConfiguration;
import org.apache.ignite.internal.client.IgniteClientConfigurationImpl;
import org.jspecify.annotations.Nullable;

/** Turns a location into the configuration of a thin client. */
final class ClientSettings {
  private static final long HEARTBEAT_MILLIS = 2_000;
  private static final long RECONNECT_MILLIS = 5_000;

  private ClientSettings() {}

  static IgniteClientConfiguration of(Location location) {
    // Short enough that a call can give up on a silent node and still try the others in time.
    long silenceMillis = Math.max(1, location.timeout().toMillis() / 3);
    return new IgniteClientConfigurationImpl(
        /* addressFinder= */ null,
        location.addresses().toArray(String[]::new),
        /* connectTimeout= */ silenceMillis,
        RECONNECT_MILLIS,
        // Not the common pool, which may be full of callers waiting for these very replies.
        Runnable::run,
        HEARTBEAT_MILLIS,
        /* heartbeatTimeout= */ silenceMillis,
        new RetryReadPolicy().retryLimit(location.addresses().size()),
        name -> new QuietLogger(System.getLogger(name)),
        location.usesTls() ? tls(location) : null,
        /* metricsEnabled= */ false,
        authenticator(location),
        /* operationTimeout= */ 0,
        /* sqlPartitionAwarenessMetadataCacheSize= */ 0,
        /* name= */ null);
  }

  private static @Nullable BasicAuthenticator authenticator(Location location) {
    String user = location.get(Setting.USER);
    return user == null
        ? null
        : BasicAuthenticator.builder()
            .username(user)
            .password(location.get(Setting.PASSWORD))
            .build();
  }

  private static SslConfiguration tls(Location location) {
    String ciphers = location.get(Setting.CIPHERS);
    return SslConfiguration.builder()
        .enabled(true)
        .trustStorePath(location.get(Setting.TRUST_STORE))
        .trustStorePassword(location.get(Setting.TRUST_STORE_PASSWORD))
        .keyStorePath(location.get(Setting.KEY_STORE))
        .keyStorePassword(location.get(Setting.KEY_STORE_PASSWORD))
        .ciphers(ciphers == null ? null : List.of(ciphers.split(",", -1)))
        .build();
  }
}
