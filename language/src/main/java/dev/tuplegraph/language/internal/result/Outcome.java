package dev.tuplegraph.language.internal.result;

import dev.tuplegraph.language.QueryResult;
import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Map;

/** The one implementation of {@link QueryResult}. */
public record Outcome(
    List<String> columns, List<Row> rows, Map<Counter, Long> changes, List<String> schemaChanges)
    implements QueryResult {}
