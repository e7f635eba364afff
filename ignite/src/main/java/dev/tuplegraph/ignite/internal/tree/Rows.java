package dev.tuplegraph.ignite.internal.tree;

import dev.tuplegraph.ignite.internal.rows.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A session's rows, with writes held back so that they travel together. */
final class Rows {
  private static final int READ_BATCH_ROWS = 1024;
  private static final int WRITE_BATCH_BYTES = 2 << 20;

  private final Session session;
  private final Map<UUID, byte[]> written = new HashMap<>();
  private final Set<UUID> deleted = new HashSet<>();

  Rows(Session session) {
    this.session = session;
  }

  /** Returns those of the rows that exist. */
  Map<UUID, byte[]> get(Set<UUID> ids) {
    Map<UUID, byte[]> found = new HashMap<>();
    List<UUID> stored = new ArrayList<>();
    for (UUID id : ids) {
      byte[] own = written.get(id);
      if (own != null) {
        found.put(id, own);
      } else if (!deleted.contains(id)) {
        stored.add(id);
      }
    }
    for (int i = 0; i < stored.size(); i += READ_BATCH_ROWS) {
      found.putAll(session.read(stored.subList(i, Math.min(i + READ_BATCH_ROWS, stored.size()))));
    }
    return found;
  }

  void put(UUID id, byte[] row) {
    written.put(id, row);
  }

  /** An id is never used again once its row is deleted. */
  void delete(UUID id) {
    written.remove(id);
    deleted.add(id);
  }

  void flush() {
    Map<UUID, byte[]> batch = new HashMap<>();
    long bytes = 0;
    for (Map.Entry<UUID, byte[]> row : written.entrySet()) {
      if (bytes >= WRITE_BATCH_BYTES) {
        session.write(batch);
        batch = new HashMap<>();
        bytes = 0;
      }
      batch.put(row.getKey(), row.getValue());
      bytes += row.getValue().length;
    }
    session.write(batch);
    if (!deleted.isEmpty()) {
      session.delete(deleted);
    }
  }
}
