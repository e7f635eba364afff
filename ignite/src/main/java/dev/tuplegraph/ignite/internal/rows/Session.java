package dev.tuplegraph.ignite.internal.rows;

import java.util.Collection;
import java.util.Map;
import java.util.UUID;

/** One transaction of a {@link Cluster}. After a failure it can only be closed. */
public interface Session extends AutoCloseable {
  /** Returns those of the rows that exist, in one round trip. */
  Map<UUID, byte[]> read(Collection<UUID> ids);

  void write(Map<UUID, byte[]> rows);

  void delete(Collection<UUID> ids);

  /** If this throws, the writes may or may not be stored. */
  void commit();

  /** Rolls back unless committed. Any thread may call it, and it neither waits nor fails. */
  @Override
  void close();
}
