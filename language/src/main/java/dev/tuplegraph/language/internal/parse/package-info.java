/** Turns text into a syntax tree. No other package knows the grammar or its library. */
@NullMarked
package dev.tuplegraph.language.internal.parse;

import org.jspecify.annotations.NullMarked;
