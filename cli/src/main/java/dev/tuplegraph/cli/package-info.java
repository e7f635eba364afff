/** The tuplegraph command and its file formats. */
@NullMarked
package dev.tuplegraph.cli;

import org.jspecify.annotations.NullMarked;
