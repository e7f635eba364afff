package dev.tuplegraph.schema;

import java.util.List;
import java.util.Optional;

/**
 * One page of a query's result.
 *
 * @param rows the rows, in the query's order
 * @param cursor what {@link Query#after} takes to go on; empty on the last page. It is URL-safe and
 *     holds the last row's sort values, unencrypted.
 */
public record Page<T>(List<T> rows, Optional<String> cursor) {
  public Page {
    rows = List.copyOf(rows);
  }
}
