/** The shell: its input, its dot commands and its transactions. */
@NullMarked
package dev.tuplegraph.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
