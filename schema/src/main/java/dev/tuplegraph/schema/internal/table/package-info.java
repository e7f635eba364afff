/** The implementations of the table handles. */
@NullMarked
package dev.tuplegraph.schema.internal.table;

import org.jspecify.annotations.NullMarked;
