/**
 * Typed tables, their queries and their migrations. Start at {@link dev.tuplegraph.schema.Schema}
 * and {@link dev.tuplegraph.schema.Table}.
 *
 * <p>Unless a type says otherwise, it is safe to share among threads, and only what is {@link
 * AutoCloseable} or a stream needs closing. An argument may be null only where it is marked so.
 * Errors are unchecked, under {@link dev.tuplegraph.core.TupleGraphException}.
 *
 * <p>A later release may add methods to a sealed interface and constants to an enum, so give a
 * switch over one a default.
 */
@NullMarked
package dev.tuplegraph.schema;

import org.jspecify.annotations.NullMarked;
