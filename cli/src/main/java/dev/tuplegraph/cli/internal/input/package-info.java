/** Reads files as people save them, and hands over rows of cells in bounded memory. */
@NullMarked
package dev.tuplegraph.cli.internal.input;

import org.jspecify.annotations.NullMarked;
