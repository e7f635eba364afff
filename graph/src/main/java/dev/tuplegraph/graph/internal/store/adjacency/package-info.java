/** Lists of neighbours, and the numbers that stand for nodes in them. */
@NullMarked
package dev.tuplegraph.graph.internal.store.adjacency;

import org.jspecify.annotations.NullMarked;
