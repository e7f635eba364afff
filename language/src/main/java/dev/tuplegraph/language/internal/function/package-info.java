/** The functions and aggregates that need no store. */
@NullMarked
package dev.tuplegraph.language.internal.function;

import org.jspecify.annotations.NullMarked;
