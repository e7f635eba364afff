/** The small languages of arguments: JSON, keys, conditions and node selections. */
@NullMarked
package dev.tuplegraph.cli.internal.syntax;

import org.jspecify.annotations.NullMarked;
