package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.PathId;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.List;

/** Reads the engine's walks as nodes and relationships. */
public final class Trails {

  private Trails() {}

  public static PathId path(GraphView view, Trail trail) {
    GraphModel model = GraphModel.of(view.catalog());
    List<NodeId> nodes = new ArrayList<>();
    List<EdgeId> edges = new ArrayList<>();
    for (Trail hop : trail.beginnings()) {
      NodeId node = NodeId.of(view.key(hop.node()));
      TypeDef crossed = hop.crossed();
      if (crossed != null) {
        edges.add(
            new EdgeId(crossed.name(), new ByteKey(view.crossedKey(crossed, hop.id())), null));
      } else if (!nodes.isEmpty()) {
        String type = model.kinds().get((int) Math.abs(hop.id()) - 1).name();
        ByteKey previous = nodes.get(nodes.size() - 1).key();
        edges.add(
            hop.id() > 0
                ? new EdgeId(type, previous, node.key())
                : new EdgeId(type, node.key(), previous));
      }
      nodes.add(node);
    }
    return new PathId(nodes, edges);
  }
}
