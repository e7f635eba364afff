package dev.tuplegraph.schema;

/**
 * How far one pass over a table or relation has come.
 *
 * @param task such as {@code building index 'person_by_city'}
 * @param rows how many it has committed, also before a restart
 * @param done whether this is the last report of the pass
 */
public record MigrationProgress(String task, long rows, boolean done) {}
