/** Turns the text of cells into values of a column type, and infers a type where there is none. */
@NullMarked
package dev.tuplegraph.cli.internal.cell;

import org.jspecify.annotations.NullMarked;
