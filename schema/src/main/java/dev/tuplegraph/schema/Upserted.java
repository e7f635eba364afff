package dev.tuplegraph.schema;

/**
 * The outcome of an upsert.
 *
 * @param row the row as it is now
 * @param created true if it was inserted, false if it was there
 * @param <T> {@link Row} or a record
 */
public record Upserted<T>(T row, boolean created) {}
