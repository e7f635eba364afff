/** Typed tables, their queries and their migrations. */
@NullMarked
package dev.tuplegraph.schema;

import org.jspecify.annotations.NullMarked;
