package dev.tuplegraph.ignite.internal.client;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.ignite.internal.rows.Cluster;
import dev.tuplegraph.ignite.internal.rows.ClusterFailure;
import dev.tuplegraph.ignite.internal.rows.Session;
import java.time.Duration;
import java.util.UUID;
import org.apache.ignite.client.IgniteClient;
import org.apache.ignite.table.KeyValueView;
import org.apache.ignite.tx.Transaction;
import org.apache.ignite.tx.TransactionOptions;

/** One store's table on an Ignite cluster. */
final class IgniteCluster implements Cluster {
  /** A snapshot holds back garbage collection. One that is still in use after this is renewed. */
  private static final Duration SNAPSHOT_LIFETIME = Duration.ofHours(1);

  /** How many timeouts a commit may take, and so how long a frozen client can keep its locks. */
  private static final int TIMEOUTS_PER_COMMIT = 4;

  private final Location location;
  private final Replies replies;
  private final IgniteClient client;
  private final KeyValueView<UUID, byte[]> table;

  private IgniteCluster(Location location, IgniteClient client, KeyValueView<UUID, byte[]> table) {
    this.location = location;
    this.replies = new Replies(location);
    this.client = client;
    this.table = table;
  }

  static IgniteCluster open(Location location, boolean createIfMissing) {
    IgniteClient client = ThinClient.connect(location);
    try {
      return new IgniteCluster(
          location, client, new StoreTable(client, location).open(createIfMissing));
    } catch (RuntimeException e) {
      client.close();
      throw e instanceof ClusterFailure
          ? new StorageException("Cannot open " + location + ": " + e.getMessage(), e.getCause())
          : e;
    }
  }

  @Override
  public Session snapshot() {
    // Ignite reads at the latest time that this client has heard of, or else over a second ago.
    // This reply carries a node's clock, so the snapshot includes what other clients committed.
    replies.await(() -> client.tables().tablesAsync());
    return begin(true, SNAPSHOT_LIFETIME);
  }

  @Override
  public Session locking() {
    return begin(false, location.timeout().multipliedBy(TIMEOUTS_PER_COMMIT));
  }

  private Session begin(boolean readOnly, Duration lifetime) {
    long expiresAtNanos = System.nanoTime() + lifetime.multipliedBy(9).dividedBy(10).toNanos();
    TransactionOptions options =
        new TransactionOptions().readOnly(readOnly).timeoutMillis(lifetime.toMillis());
    Transaction transaction = client.transactions().begin(options);
    Session session = new IgniteSession(table, transaction, replies, expiresAtNanos);
    try {
      replies.await(() -> ThinClient.start(client, transaction));
    } catch (RuntimeException e) {
      session.close();
      throw e;
    }
    return session;
  }

  @Override
  public String name() {
    return location.toString();
  }

  @Override
  public void close() {
    client.close();
  }
}
