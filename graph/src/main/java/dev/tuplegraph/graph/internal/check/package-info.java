/** The integrity check of a whole store, and its repair. */
@NullMarked
package dev.tuplegraph.graph.internal.check;

import org.jspecify.annotations.NullMarked;
