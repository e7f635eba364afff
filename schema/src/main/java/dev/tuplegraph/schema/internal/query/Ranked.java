package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.schema.internal.row.StoredRow;
import org.jspecify.annotations.Nullable;

/** A row with its value for each sort key. */
record Ranked(@Nullable Object[] position, StoredRow row) {}
