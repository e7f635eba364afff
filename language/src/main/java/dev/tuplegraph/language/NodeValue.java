package dev.tuplegraph.language;

import dev.tuplegraph.language.internal.result.ShownNode;
import dev.tuplegraph.schema.NodeRef;
import java.util.List;
import java.util.Map;

/** A node in a result: a row, or a relation that is matched as a node. Immutable. */
public sealed interface NodeValue permits ShownNode {

  /** Its identity, for the rest of the API. */
  NodeRef ref();

  /** Its table and then that table's ancestors; empty for a node that was made without a label. */
  List<String> labels();

  /** Its columns that are not null, in the table's order, without a key that growth added. */
  Map<String, Object> properties();
}
