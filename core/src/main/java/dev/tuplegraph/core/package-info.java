/**
 * Tuple keys, the key-value store and its transactions. Start at {@link dev.tuplegraph.core.Kv}.
 *
 * <p>Unless a type says otherwise, it is safe to share among threads, and only what is {@link
 * AutoCloseable} or a stream needs closing. An argument may be null only where it is marked so.
 * Errors are unchecked, under {@link dev.tuplegraph.core.TupleGraphException}.
 *
 * <p>A later release may add methods to a sealed interface and constants to an enum, so give a
 * switch over one a default.
 */
@NullMarked
package dev.tuplegraph.core;

import org.jspecify.annotations.NullMarked;
