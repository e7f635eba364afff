/** What a statement can {@code CALL}. */
@NullMarked
package dev.tuplegraph.language.internal.procedure;

import org.jspecify.annotations.NullMarked;
