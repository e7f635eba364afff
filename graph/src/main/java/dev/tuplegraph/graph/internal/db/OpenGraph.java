package dev.tuplegraph.graph.internal.db;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.link.LinkRemoval;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.internal.Database;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The graph on a store. */
public final class OpenGraph extends ScopedGraph implements TupleGraph {
  private OpenGraph(Database database) {
    super(database, database.store());
  }

  /** Takes over {@code engine}, and closes it if it cannot be opened with this schema. */
  public static TupleGraph open(Engine engine, @Nullable Schema schema, StoreOptions options) {
    Database database =
        Database.open(
            Store.open(engine, options), schema != null ? schema : Schema.builder().build());
    database.rows().addHook(LinkRemoval.HOOK);
    return new OpenGraph(database);
  }

  @Override
  public <T extends @Nullable Object> T transact(Function<Transaction, T> work) {
    return scope().write(txn -> work.apply(new GraphTransaction(database(), txn)));
  }

  @Override
  public <T extends @Nullable Object> T snapshot(Function<Transaction, T> work) {
    return scope().read(txn -> work.apply(new GraphTransaction(database(), txn)));
  }

  @Override
  public void close() {
    database().close();
  }
}
