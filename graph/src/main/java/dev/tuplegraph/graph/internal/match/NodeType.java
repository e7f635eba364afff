package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.KeyForm;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.util.Optional;

/** The type of a variable itself. Nodes are equal, and sort, as their keys do. */
record NodeType(GraphView view) implements ColumnType<NodeRef> {
  @Override
  public String name() {
    return "node";
  }

  @Override
  public Class<NodeRef> javaType() {
    return NodeRef.class;
  }

  @Override
  public NodeRef normalise(Object value) {
    return fromStored(key(value));
  }

  @Override
  public Object toStored(NodeRef value) {
    return key(value);
  }

  @Override
  public NodeRef fromStored(Object stored) {
    return view.rows().types().ref((byte[]) stored);
  }

  @Override
  public Optional<KeyForm<NodeRef>> keyForm() {
    return Optional.of(KeyForm.of(this::key, this::fromStored));
  }

  byte[] key(Object node) {
    if (node instanceof NodeRef ref) {
      return view.rows().types().key(ref);
    }
    throw ValueText.expected("a NodeRef, since a name with no dot is the node itself", node);
  }
}
