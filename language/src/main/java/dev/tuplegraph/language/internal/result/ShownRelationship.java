package dev.tuplegraph.language.internal.result;

import java.util.Map;
import dev.tuplegraph.schema.NodeRef;
import java.util.Optional;
import dev.tuplegraph.language.RelationshipValue;

/** The one implementation of {@link RelationshipValue}. It prints as a pattern. */
public record ShownRelationship(
    String type, Optional<NodeRef> ref, NodeRef start, NodeRef end, Map<String, Object> properties)
    implements RelationshipValue {

  @Override
  public String toString() {
    return Literals.of(this);
  }
}
