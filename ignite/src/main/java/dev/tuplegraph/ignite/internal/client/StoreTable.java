package dev.tuplegraph.ignite.internal.client;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.engine.Limits;
import java.util.UUID;
import org.apache.ignite.client.IgniteClient;
import org.apache.ignite.table.KeyValueView;
import org.apache.ignite.table.Table;
import org.jspecify.annotations.Nullable;

/** Finds or creates the table of a store. */
final class StoreTable {
  private static final int REPLICAS = 3;
  private static final int LARGEST_ROW = 2 * Limits.VALUE_BYTES;

  private final IgniteClient client;
  private final Location location;
  private final Replies replies;
  private final String name;

  StoreTable(IgniteClient client, Location location) {
    this.client = client;
    this.location = location;
    replies = new Replies(location);
    name = "\"tuplegraph_" + location.store() + "\"";
  }

  KeyValueView<UUID, byte[]> open(boolean createIfMissing) {
    Table table = find();
    if (table == null && createIfMissing) {
      create();
      table = find();
    }
    if (table == null) {
      throw new InvalidInputException("There is no store at " + location + "; check its name");
    }
    return table.keyValueView(UUID.class, byte[].class);
  }

  private @Nullable Table find() {
    return replies.await(() -> client.tables().tableAsync(name));
  }

  /** A zone of that name that exists already is used as it is. */
  private void create() {
    int nodes = replies.await(() -> client.cluster().nodesAsync()).size();
    String script =
        """
        CREATE ZONE IF NOT EXISTS "%1$s" (PARTITIONS %2$d, REPLICAS %3$d)
          STORAGE PROFILES ['default'];
        CREATE TABLE IF NOT EXISTS %4$s (id UUID PRIMARY KEY, data VARBINARY(%5$d) NOT NULL)
          ZONE "%1$s";
        """
            .formatted(location.zone(), 2 * nodes, REPLICAS, name, LARGEST_ROW);
    replies.await(() -> client.sql().executeScriptAsync(script));
  }
}
