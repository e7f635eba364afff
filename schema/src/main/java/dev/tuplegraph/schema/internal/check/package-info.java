/** Compares rows with everything that is derived from them, and mends what can be derived again. */
@NullMarked
package dev.tuplegraph.schema.internal.check;

import org.jspecify.annotations.NullMarked;
