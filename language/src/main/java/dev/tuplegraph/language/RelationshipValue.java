package dev.tuplegraph.language;

import dev.tuplegraph.language.internal.result.ShownRelationship;
import dev.tuplegraph.schema.NodeRef;
import java.util.Map;
import java.util.Optional;

/** A relationship in a result: a relation, a junction row, a foreign key or a role. Immutable. */
public sealed interface RelationshipValue permits ShownRelationship {

  String type();

  /** The relation or junction row that it is; empty for a foreign key or a role. */
  Optional<NodeRef> ref();

  /** The node that it leads from. */
  NodeRef start();

  /** The node that it leads to. */
  NodeRef end();

  /** Its columns that are not null. */
  Map<String, Object> properties();
}
