package dev.tuplegraph.graph.internal.db;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.GraphInternals.TransactionImpl;
import dev.tuplegraph.graph.internal.adjacency.AdjacencyCache;
import dev.tuplegraph.schema.internal.Database;

/** The graph inside one try of a transaction. */
final class GraphTransaction extends ScopedGraph implements TransactionImpl {
  GraphTransaction(Database database, Txn txn, AdjacencyCache adjacency) {
    super(database, txn, adjacency);
  }
}
