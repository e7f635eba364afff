package dev.tuplegraph.ignite.testing;

import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.db.OpenGraph;
import dev.tuplegraph.schema.Schema;

/** Opens the public handles on an engine that a test has made. */
public final class Clients {
  private Clients() {}

  public static Kv kv(Engine engine, StoreOptions options) {
    return ScopedKv.owning(Store.open(engine, options));
  }

  public static TupleGraph graph(Engine engine, Schema schema, StoreOptions options) {
    return OpenGraph.open(engine, schema, options);
  }
}
