package dev.tuplegraph.graph.internal.db;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.store.CallScope;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Matches;
import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.internal.Database;
import dev.tuplegraph.graph.internal.query.front.PatternQuery;
import dev.tuplegraph.graph.internal.query.front.Runner;
import dev.tuplegraph.graph.internal.query.front.TraversalQuery;
import dev.tuplegraph.graph.internal.store.write.RowStore;
import dev.tuplegraph.graph.internal.table.ScopedTables;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;

/** All that a store and a transaction have in common, over either scope. */
public abstract sealed class ScopedGraph extends ScopedTables implements Graph
    permits OpenGraph, GraphTransaction {
  private final Database database;
  private final CallScope scope;
  private final Runner runner;

  ScopedGraph(Database database, CallScope scope) {
    this(database, database.runner(scope));
  }

  private ScopedGraph(Database database, Runner runner) {
    super(runner);
    this.database = database;
    this.scope = runner.scope();
    this.runner = runner;
  }

  public final Database database() {
    return database;
  }

  /** The same graph inside one of its store's transactions. */
  public final Graph in(Txn txn) {
    return new GraphTransaction(database, txn);
  }

  public final CallScope scope() {
    return scope;
  }

  public final Runner runner() {
    return runner;
  }

  @Override
  public final Traversal traverse(NodeRef start) {
    return TraversalQuery.from(runner, Collections.singletonList(start));
  }

  @Override
  public final Traversal traverse(Collection<NodeRef> starts) {
    return TraversalQuery.from(runner, starts);
  }

  @Override
  public final Traversal traverse(Query<?> starts) {
    return TraversalQuery.from(runner, starts);
  }

  @Override
  public final Matches match(GraphPattern pattern) {
    return PatternQuery.of(runner, pattern);
  }

  @Override
  public final Optional<Row> rowAt(Key key) {
    Require.notNull(key, "key");
    return scope.read(txn -> RowsByKey.read(txn, database.rows().catalog(txn), key));
  }

  @Override
  public final Relation relation(String name) {
    Require.notNull(name, "name");
    RowStore rows = database.rows();
    Catalog recent = rows.recent();
    if (recent == null || !recent.hasRelation(name)) {
      scope.read(txn -> rows.catalog(txn).relation(name));
    }
    return new RelationHandle(runner, name);
  }
}
