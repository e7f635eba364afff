package dev.tuplegraph.cli.internal.view;

import dev.tuplegraph.graph.Node;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows the nodes that a traversal or a path reached. */
public final class NodeView {
  private NodeView() {}

  /** The node's columns after a first one, {@code ~type}, that names its table or relation. */
  public static Map<String, @Nullable Object> withType(Node node) {
    Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    shown.put("~type", node.type());
    shown.putAll(node.row().toMap());
    return shown;
  }
}
