/** Shortest paths and whole-graph algorithms. */
@NullMarked
package dev.tuplegraph.graph.internal.search;

import org.jspecify.annotations.NullMarked;
