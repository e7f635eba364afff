/** Turns a syntax tree into the engine's logical plan. */
@NullMarked
package dev.tuplegraph.language.internal.compile;

import org.jspecify.annotations.NullMarked;
