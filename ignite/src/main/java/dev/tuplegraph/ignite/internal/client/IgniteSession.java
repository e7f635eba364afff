package dev.tuplegraph.ignite.internal.client;

import dev.tuplegraph.ignite.internal.rows.ClusterFailure;
import dev.tuplegraph.ignite.internal.rows.Session;
import java.util.Collection;
import java.util.Map;
import java.util.UUID;
import org.apache.ignite.table.KeyValueView;
import org.apache.ignite.tx.Transaction;

/** A session on one Ignite transaction. */
final class IgniteSession implements Session {
  private final KeyValueView<UUID, byte[]> table;
  private final Transaction transaction;
  private final Replies replies;
  private final long expiresAtNanos;

  IgniteSession(
      KeyValueView<UUID, byte[]> table,
      Transaction transaction,
      Replies replies,
      long expiresAtNanos) {
    this.table = table;
    this.transaction = transaction;
    this.replies = replies;
    this.expiresAtNanos = expiresAtNanos;
  }

  @Override
  public Map<UUID, byte[]> read(Collection<UUID> ids) {
    return replies.await(() -> table.getAllAsync(transaction, ids));
  }

  @Override
  public void write(Map<UUID, byte[]> rows) {
    replies.await(() -> table.putAllAsync(transaction, rows));
  }

  @Override
  public void delete(Collection<UUID> ids) {
    replies.await(() -> table.removeAllAsync(transaction, ids));
  }

  @Override
  public void commit() {
    replies.await(transaction::commitAsync);
    // Ignite 3.1 reports success for a commit that arrives after it rolled back for a timeout.
    if (System.nanoTime() - expiresAtNanos >= 0) {
      throw new ClusterFailure("the commit outlasted its transaction; raise timeoutMillis", null);
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // If it fails, the node or its timeout cleans up.
  public void close() {
    transaction.rollbackAsync();
  }
}
