/** Reads JSON arguments and records, and spells keys as JSON. */
@NullMarked
package dev.tuplegraph.cli.internal.json;

import org.jspecify.annotations.NullMarked;
