/** The built-in column types, and what every user of a column type does with its values. */
@NullMarked
package dev.tuplegraph.schema.internal.type;

import org.jspecify.annotations.NullMarked;
