/** Chooses the key ranges that a table query reads. Planning reads no data. */
@NullMarked
package dev.tuplegraph.schema.internal.plan;

import org.jspecify.annotations.NullMarked;
