/** Rows as they are stored: their keys, values and index entries, and reading them. */
@NullMarked
package dev.tuplegraph.schema.internal.row;

import org.jspecify.annotations.NullMarked;
