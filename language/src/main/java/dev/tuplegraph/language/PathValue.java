package dev.tuplegraph.language;

import dev.tuplegraph.language.internal.result.ShownPath;
import java.util.List;

/** A path in a result. Immutable. */
public sealed interface PathValue permits ShownPath {

  /** At least one node, in the order of the pattern. */
  List<NodeValue> nodes();

  /** What joins each node to the next. A relationship may point either way. */
  List<RelationshipValue> relationships();
}
