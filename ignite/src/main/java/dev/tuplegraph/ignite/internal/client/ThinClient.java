package dev.tuplegraph.ignite.internal.client;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.ignite.internal.rows.ClusterFailure;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.apache.ignite.client.IgniteClient;
import org.apache.ignite.client.IgniteClientConfiguration;
import org.apache.ignite.internal.client.TcpIgniteClient;
import org.apache.ignite.internal.client.tx.ClientLazyTransaction;
import org.apache.ignite.internal.hlc.HybridTimestampTracker;
import org.apache.ignite.lang.ErrorGroups;
import org.apache.ignite.tx.Transaction;

/** The two things for which the public API of Ignite's client falls short. They tie us to 3.1. */
final class ThinClient {
  private ThinClient() {}

  /**
   * Takes the two steps of Ignite's builder one by one. When connecting fails, the builder drops
   * the client without closing it, and its threads then keep the JVM from ever exiting.
   */
  static IgniteClient connect(Location location) {
    IgniteClient client = create(location);
    try {
      new Replies(location).await(() -> connectAsync(client));
      return client;
    } catch (RuntimeException e) {
      client.close();
      throw e instanceof ClusterFailure ? unreachable(location, e) : e;
    }
  }

  /**
   * Starts a transaction at once. Left to start with its first read, it would send requests past
   * its coordinator, which then could not release their locks if this client died.
   */
  static CompletableFuture<?> start(IgniteClient client, Transaction transaction) {
    return Objects.requireNonNull(
        ClientLazyTransaction.ensureStarted(transaction, ((TcpIgniteClient) client).channel())
            .get1());
  }

  private static IgniteClient create(Location location) {
    ErrorGroups.initialize();
    try {
      Constructor<TcpIgniteClient> constructor =
          TcpIgniteClient.class.getDeclaredConstructor(
              IgniteClientConfiguration.class, HybridTimestampTracker.class);
      constructor.setAccessible(true);
      return constructor.newInstance(
          ClientSettings.of(location), HybridTimestampTracker.atomicTracker(null));
    } catch (InvocationTargetException e) {
      throw unreachable(location, Objects.requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  private static CompletableFuture<?> connectAsync(IgniteClient client) {
    try {
      Method init = TcpIgniteClient.class.getDeclaredMethod("initAsync");
      init.setAccessible(true);
      return (CompletableFuture<?>) init.invoke(client);
    } catch (InvocationTargetException e) {
      return CompletableFuture.failedFuture(Objects.requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  private static StorageException unreachable(Location location, Throwable cause) {
    return new StorageException(
        "Cannot reach %s: %s. Check the addresses and the TLS settings, and that the cluster is up"
            .formatted(location, cause.getMessage()),
        cause);
  }

  private static StorageException otherVersion(Throwable cause) {
    return new StorageException("tuplegraph needs ignite-client 3.1.0 on the class path", cause);
  }
}
