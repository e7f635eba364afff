/** Select, group, having, distinct, order, offset and limit over any source of rows. */
@NullMarked
package dev.tuplegraph.schema.internal.select;

import org.jspecify.annotations.NullMarked;
