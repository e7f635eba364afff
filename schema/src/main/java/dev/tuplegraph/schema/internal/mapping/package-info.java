/** Turns records into rows and rows into records. */
@NullMarked
package dev.tuplegraph.schema.internal.mapping;

import org.jspecify.annotations.NullMarked;
