/** The compiled schema: immutable, checked, and linked by reference. */
@NullMarked
package dev.tuplegraph.schema.internal.catalog;

import org.jspecify.annotations.NullMarked;
