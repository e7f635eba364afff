package dev.tuplegraph.language.internal.result;

import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.schema.NodeRef;
import java.util.List;
import java.util.Map;

/** The one implementation of {@link NodeValue}. It prints as a pattern. */
public record ShownNode(NodeRef ref, List<String> labels, Map<String, Object> properties)
    implements NodeValue {

  @Override
  public String toString() {
    return Literals.of(this);
  }
}
