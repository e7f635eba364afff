/** Joins a store, its catalog and the write path. */
@NullMarked
package dev.tuplegraph.schema.internal;

import org.jspecify.annotations.NullMarked;
