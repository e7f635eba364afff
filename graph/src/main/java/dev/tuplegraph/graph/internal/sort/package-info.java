/** Sorting more entries than fit in memory. */
@NullMarked
package dev.tuplegraph.graph.internal.sort;

import org.jspecify.annotations.NullMarked;
