/** Queries over the relations of one type. */
@NullMarked
package dev.tuplegraph.graph.internal.find;

import org.jspecify.annotations.NullMarked;
