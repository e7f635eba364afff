/** Plain entries: their values and the rules for writing them. */
@NullMarked
package dev.tuplegraph.core.internal.entry;

import org.jspecify.annotations.NullMarked;
