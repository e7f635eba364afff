/** The public traversal: a plan of operations, and the runs that give its results. */
@NullMarked
package dev.tuplegraph.graph.internal.traversal;

import org.jspecify.annotations.NullMarked;
