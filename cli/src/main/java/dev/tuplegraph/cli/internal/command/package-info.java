/** The commands: their options, their help, and how a failure becomes an exit code. */
@NullMarked
package dev.tuplegraph.cli.internal.command;

import org.jspecify.annotations.NullMarked;
