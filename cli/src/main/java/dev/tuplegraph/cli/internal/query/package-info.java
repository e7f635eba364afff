/** Statements as text: splitting a script, running its statements, and showing what they gave. */
@NullMarked
package dev.tuplegraph.cli.internal.query;

import org.jspecify.annotations.NullMarked;
