/** Steps as values, and as moves that one query can make from a batch of nodes. */
@NullMarked
package dev.tuplegraph.graph.internal.move;

import org.jspecify.annotations.NullMarked;
