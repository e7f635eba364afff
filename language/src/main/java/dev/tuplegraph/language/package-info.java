/** Queries as text. Start at {@link dev.tuplegraph.language.TextQuery}. */
@NullMarked
package dev.tuplegraph.language;

import org.jspecify.annotations.NullMarked;
