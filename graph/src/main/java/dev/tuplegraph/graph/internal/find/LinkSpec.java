package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.Map;

/** What a query asks for. Its names are resolved in each transaction. */
record LinkSpec(String relation, Map<String, ?> players, Clause where, Selection selection) {
  LinkSpec with(Selection changed) {
    return new LinkSpec(relation, players, where, changed);
  }

  /** Whether the results are rows that were selected, and not the relations themselves. */
  boolean isShaped() {
    return !selection.select().isEmpty() || selection.isGrouped();
  }
}
