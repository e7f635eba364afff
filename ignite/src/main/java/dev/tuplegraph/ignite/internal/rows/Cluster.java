package dev.tuplegraph.ignite.internal.rows;

/**
 * A replicated table of rows. Thread-safe. Every call here and on a {@link Session} ends in bounded
 * time, and throws {@link ClusterFailure} where trying again may help.
 */
public interface Cluster extends AutoCloseable {
  /** Begins a transaction that reads the state as of now, and takes no locks. */
  Session snapshot();

  /** Begins a serializable transaction that locks each row it reads or writes. */
  Session locking();

  /** Names the cluster in messages, without any secret. */
  String name();

  @Override
  void close();
}
