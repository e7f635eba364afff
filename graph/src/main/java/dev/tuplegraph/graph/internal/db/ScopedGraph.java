package dev.tuplegraph.graph.internal.db;

import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.schema.internal.Database;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.table.ScopedTables;
import dev.tuplegraph.schema.internal.write.RowStore;

/** All that a store and a transaction have in common, over either scope. */
public abstract class ScopedGraph extends ScopedTables implements Graph {
  private final Database database;
  private final Scope scope;

  ScopedGraph(Database database, Scope scope) {
    super(database.rows(), scope);
    this.database = database;
    this.scope = scope;
  }

  public final Database database() {
    return database;
  }

  public final Scope scope() {
    return scope;
  }

  @Override
  public final Relation relation(String name) {
    RowStore rows = database.rows();
    Catalog recent = rows.recent();
    if (recent == null || !recent.hasRelation(name)) {
      scope.read(txn -> rows.catalog(txn).relation(name));
    }
    return new RelationHandle(rows, scope, name);
  }
}
