/** Conditions and expressions as trees, and their compilation against any source of rows. */
@NullMarked
package dev.tuplegraph.schema.internal.expr;

import org.jspecify.annotations.NullMarked;
