package dev.tuplegraph.language.internal.result;

import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.PathValue;
import dev.tuplegraph.language.RelationshipValue;
import java.util.List;

/** The one implementation of {@link PathValue}. It prints as a pattern. */
public record ShownPath(List<NodeValue> nodes, List<RelationshipValue> relationships)
    implements PathValue {

  @Override
  public String toString() {
    return Literals.of(this);
  }
}
