/** A whole store as JSON Lines, out and in again. */
@NullMarked
package dev.tuplegraph.graph.internal.export;

import org.jspecify.annotations.NullMarked;
