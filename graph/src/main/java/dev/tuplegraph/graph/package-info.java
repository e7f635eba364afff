/** Relations, traversal, paths and patterns, and the TupleGraph entry point. */
@NullMarked
package dev.tuplegraph.graph;

import org.jspecify.annotations.NullMarked;
