/** Watches on keys and prefixes. */
@NullMarked
package dev.tuplegraph.core.internal.watch;

import org.jspecify.annotations.NullMarked;
