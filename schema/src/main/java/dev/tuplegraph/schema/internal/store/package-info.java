/**
 * The schema as the store keeps it under {@code ["SCHEMA", ...]}, and each transaction's view of
 * it.
 */
@NullMarked
package dev.tuplegraph.schema.internal.store;

import org.jspecify.annotations.NullMarked;
