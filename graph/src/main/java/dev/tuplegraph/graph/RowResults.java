package dev.tuplegraph.graph;

import dev.tuplegraph.schema.Row;

/** {@link Results} that are rows. */
public sealed interface RowResults extends Results<Row>
    permits Matches, GraphInternals.RowResultsImpl {
  /** Gives each row as a record whose components are named after its columns. */
  <T extends Record> Results<T> as(Class<T> recordClass);
}
