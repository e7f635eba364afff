/** The one path by which rows, their index entries and what depends on them change. */
@NullMarked
package dev.tuplegraph.schema.internal.write;

import org.jspecify.annotations.NullMarked;
