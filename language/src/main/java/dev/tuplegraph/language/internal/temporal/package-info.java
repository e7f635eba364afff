/** Dates, times and durations: how they are made, taken apart and combined. */
@NullMarked
package dev.tuplegraph.language.internal.temporal;

import org.jspecify.annotations.NullMarked;
