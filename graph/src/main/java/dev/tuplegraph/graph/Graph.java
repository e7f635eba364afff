package dev.tuplegraph.graph;

import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.Tables;

/**
 * Tables, relations and plain entries: what a {@link TupleGraph} and a {@link Transaction} both
 * offer. On the store each call is a transaction of its own. Users do not implement it.
 */
public interface Graph extends Tables {
  /**
   * Returns the relations of one type.
   *
   * @throws SchemaException if there is no such relation
   */
  Relation relation(String name);
}
