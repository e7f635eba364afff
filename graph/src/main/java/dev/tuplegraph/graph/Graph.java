package dev.tuplegraph.graph;

import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.SchemaInternals;
import java.util.Collection;

/**
 * Tables, relations and plain entries: what a {@link TupleGraph} and a {@link Transaction} both
 * offer. On the store each call is a transaction of its own, and any thread may make it; a
 * transaction belongs to its thread.
 */
public sealed interface Graph extends SchemaInternals.TablesImpl
    permits TupleGraph, Transaction, GraphInternals.GraphImpl {
  /**
   * Returns the relations of one type.
   *
   * @throws SchemaException if there is no such relation
   */
  Relation relation(String name);

  /** Begins a traversal at a row, or at a relation. */
  Traversal traverse(NodeRef start);

  /** Begins a traversal with one walk for each of these nodes, which may be of several types. */
  Traversal traverse(Collection<NodeRef> starts);

  /** Begins a traversal at the rows that a query finds, on the traversal's own snapshot. */
  Traversal traverse(Query<?> starts);

  /** Returns the matches of a pattern. Nothing is read until a result is asked for. */
  Matches match(GraphPattern pattern);
}
