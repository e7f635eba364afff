package dev.tuplegraph.graph.internal.db;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.graph.GraphInternals.GraphImpl;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Matches;
import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.internal.adjacency.AdjacencyCache;
import dev.tuplegraph.graph.internal.match.PatternQuery;
import dev.tuplegraph.graph.internal.traversal.GraphRunner;
import dev.tuplegraph.graph.internal.traversal.PlannedTraversal;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.internal.Database;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.table.ScopedTables;
import dev.tuplegraph.schema.internal.write.RowStore;
import java.util.Collection;
import java.util.Collections;

/** All that a store and a transaction have in common, over either scope. */
public abstract class ScopedGraph extends ScopedTables implements GraphImpl {
  private final Database database;
  private final Scope scope;
  private final GraphRunner runner;

  ScopedGraph(Database database, Scope scope, AdjacencyCache adjacency) {
    super(database.rows(), scope);
    this.database = database;
    this.scope = scope;
    this.runner = new GraphRunner(scope, database.rows(), adjacency);
  }

  public final Database database() {
    return database;
  }

  public final Scope scope() {
    return scope;
  }

  public final GraphRunner runner() {
    return runner;
  }

  @Override
  public final Traversal traverse(NodeRef start) {
    return PlannedTraversal.from(runner, Collections.singletonList(start));
  }

  @Override
  public final Traversal traverse(Collection<NodeRef> starts) {
    return PlannedTraversal.from(runner, starts);
  }

  @Override
  public final Traversal traverse(Query<?> starts) {
    return PlannedTraversal.from(runner, starts);
  }

  @Override
  public final Matches match(GraphPattern pattern) {
    return PatternQuery.of(runner, pattern);
  }

  @Override
  public final Relation relation(String name) {
    Require.notNull(name, "name");
    RowStore rows = database.rows();
    Catalog recent = rows.recent();
    if (recent == null || !recent.hasRelation(name)) {
      scope.read(txn -> rows.catalog(txn).relation(name));
    }
    return new RelationHandle(rows, scope, name);
  }
}
