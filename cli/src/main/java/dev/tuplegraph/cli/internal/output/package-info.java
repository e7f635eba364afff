/** The standard streams, and results as tables, JSON Lines or CSV. */
@NullMarked
package dev.tuplegraph.cli.internal.output;

import org.jspecify.annotations.NullMarked;
