/** The implementation of {@code TextQuery}: what is kept of a statement, and how a call runs it. */
@NullMarked
package dev.tuplegraph.language.internal.front;

import org.jspecify.annotations.NullMarked;
