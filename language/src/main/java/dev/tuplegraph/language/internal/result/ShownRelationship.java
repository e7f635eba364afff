package dev.tuplegraph.language.internal.result;

import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.schema.NodeRef;
import java.util.Map;
import java.util.Optional;

/** The one implementation of {@link RelationshipValue}. It prints as a pattern. */
public record ShownRelationship(
    String type, Optional<NodeRef> ref, NodeRef start, NodeRef end, Map<String, Object> properties)
    implements RelationshipValue {

  @Override
  public String toString() {
    return Literals.of(this);
  }
}
