/** Steps that are ready to run in one query, on lists of neighbours. */
@NullMarked
package dev.tuplegraph.graph.internal.query.run.move;

import org.jspecify.annotations.NullMarked;
