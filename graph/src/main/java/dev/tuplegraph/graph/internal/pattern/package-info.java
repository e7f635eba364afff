/** Patterns as values, their resolution against a schema, and the choice of a join order. */
@NullMarked
package dev.tuplegraph.graph.internal.pattern;

import org.jspecify.annotations.NullMarked;
