package dev.tuplegraph.graph;

import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;

/**
 * A row or a relation that a graph query reached. Immutable.
 *
 * @param type its own table, which may be a subtype of the one that {@code ref} names, or its
 *     relation type
 * @param row its columns; for a relation, its own columns without the players
 */
public record Node(String type, NodeRef ref, Row row) {}
