package dev.tuplegraph.language;

import dev.tuplegraph.language.internal.result.Outcome;
import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Map;

/** The rows of a statement, and what it changed. Immutable. */
public sealed interface QueryResult permits Outcome {

  /** The kinds of change that a statement counts. */
  enum Counter {
    NODES_CREATED,
    NODES_DELETED,
    RELATIONSHIPS_CREATED,
    RELATIONSHIPS_DELETED,
    PROPERTIES_SET
  }

  /** The names of the columns; empty if the statement returns nothing. */
  List<String> columns();

  List<Row> rows();

  /** The count of each kind of change that it made at least once, in the order of the kinds. */
  Map<Counter, Long> changes();

  /** What it changed in the schema, such as {@code added table 'Person'}, in order. */
  List<String> schemaChanges();
}
