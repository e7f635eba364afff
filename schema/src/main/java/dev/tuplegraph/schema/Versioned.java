package dev.tuplegraph.schema;

import dev.tuplegraph.core.Versionstamp;

/**
 * A row and the versionstamp of the commit that last wrote it.
 *
 * @param <T> {@link Row} or a record
 */
public record Versioned<T>(T row, Versionstamp versionstamp) {}
