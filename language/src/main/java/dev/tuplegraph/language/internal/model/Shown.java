package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.PathValue;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.language.internal.result.ShownNode;
import dev.tuplegraph.language.internal.result.ShownPath;
import dev.tuplegraph.language.internal.result.ShownRelationship;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.PathId;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.NodeRef;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the values of a running query into those that a caller gets, and the other way. */
public final class Shown {

  private Shown() {}

  public static @Nullable Object of(Execution run, @Nullable Object value) {
    if (value == null || value instanceof String || value instanceof Number) {
      return value;
    } else if (value instanceof NodeId node) {
      return node(run, node);
    } else if (value instanceof EdgeId edge) {
      return relationship(run, edge);
    } else if (value instanceof PathId path) {
      return new ShownPath(
          path.nodes().stream().map(node -> node(run, node)).toList(),
          path.edges().stream().map(edge -> relationship(run, edge)).toList());
    } else if (value instanceof List<?> list) {
      ValueLimits.checkListSize(list.size());
      run.check();
      return list.stream().map(element -> of(run, element)).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> shown = new LinkedHashMap<>();
      map.forEach((key, member) -> shown.put(key, of(run, member)));
      return Collections.unmodifiableMap(shown);
    }
    return value;
  }

  private static NodeValue node(Execution run, NodeId node) {
    return node(run.view(), Entities.readEvenIfDeleted(run, node.key()));
  }

  public static NodeValue node(GraphView view, StoredNode node) {
    RowType type = node.rowType();
    return new ShownNode(
        type.keys().ref(node.key()),
        GraphModel.of(view.catalog()).labels(type.def()),
        Entities.properties(node));
  }

  private static RelationshipValue relationship(Execution run, EdgeId edge) {
    RowTypes types = run.view().rows().types();
    ByteKey target = edge.target();
    return target == null
        ? relationship(run.view(), edge.type(), Entities.readEvenIfDeleted(run, edge.holder()))
        : new ShownRelationship(
            edge.type(),
            Optional.empty(),
            types.ref(edge.holder().bytes()),
            types.ref(target.bytes()),
            Map.of());
  }

  public static RelationshipValue relationship(GraphView view, String type, StoredNode link) {
    RowTypes types = view.rows().types();
    List<NodeId> ends = Entities.ends(view, type, link);
    return new ShownRelationship(
        type,
        Optional.of(types.ref(link.key())),
        types.ref(ends.get(0).key().bytes()),
        types.ref(ends.get(1).key().bytes()),
        Entities.properties(link));
  }

  /** A node, relationship or path that a caller gives as a parameter, inside a query. */
  public static Object given(RowTypes types, Object value) {
    if (value instanceof NodeRef ref) {
      return NodeId.of(types.key(ref));
    } else if (value instanceof NodeValue node) {
      return NodeId.of(types.key(node.ref()));
    } else if (value instanceof RelationshipValue edge) {
      return new EdgeId(
          edge.type(),
          new ByteKey(types.key(edge.ref().orElse(edge.start()))),
          edge.ref().isPresent() ? null : new ByteKey(types.key(edge.end())));
    } else if (value instanceof PathValue path) {
      return new PathId(
          path.nodes().stream().map(node -> (NodeId) given(types, node)).toList(),
          path.relationships().stream().map(edge -> (EdgeId) given(types, edge)).toList());
    }
    throw new QueryException(
        QueryException.Fault.TYPE,
        "a "
            + value.getClass().getName()
            + " is no value of the language; give a string, number, time, list, map or record",
        0,
        0);
  }
}
