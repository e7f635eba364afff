/** Serializable transactions for storage that one process writes. */
@NullMarked
package dev.tuplegraph.core.internal.local;

import org.jspecify.annotations.NullMarked;
