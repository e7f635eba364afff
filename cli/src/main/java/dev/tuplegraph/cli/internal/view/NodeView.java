package dev.tuplegraph.cli.internal.view;

import static java.util.stream.Collectors.joining;

import dev.tuplegraph.cli.internal.output.JsonText;
import dev.tuplegraph.graph.Node;
import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows a node, whole or by its key. */
public final class NodeView {
  private NodeView() {}

  /** The node's columns after a first one, {@code ~type}, that names its table or relation. */
  public static Map<String, @Nullable Object> withType(Node node) {
    Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    shown.put("~type", node.type());
    shown.putAll(node.row().toMap());
    return shown;
  }

  /** A new map of the node's {@code ~type} and primary key. */
  static Map<String, @Nullable Object> identity(NodeRef node, Schema schema) {
    Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    shown.put("~type", node.type());
    shown.putAll(key(node, schema));
    return shown;
  }

  /** The text that selects the node on a command line, such as {@code account:tenant=a,id=7}. */
  static String selector(NodeRef node, Schema schema) {
    return key(node, schema).entrySet().stream()
        .map(part -> part.getKey() + "=" + JsonText.cell(part.getValue()))
        .collect(joining(",", node.type() + ":", ""));
  }

  private static Map<String, Object> key(NodeRef node, Schema schema) {
    List<String> names =
        schema.hasTable(node.type())
            ? schema.table(node.type()).primaryKey().stream().map(ColumnDefinition::name).toList()
            : List.of("id");
    Map<String, Object> key = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      key.put(names.get(i), node.key().get(i));
    }
    return key;
  }
}
