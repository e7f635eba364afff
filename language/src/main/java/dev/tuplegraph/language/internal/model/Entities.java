package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.graph.internal.store.link.LinkReader;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.value.Containers;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads nodes and relationships by their identity, as the transaction has them now. */
public final class Entities {

  private Entities() {}

  /** Null if it does not exist, or is hidden. */
  public static @Nullable StoredNode find(GraphView view, ByteKey key) {
    RowType type = view.rows().types().ofKey(key.bytes());
    if (type.def() instanceof RelationDef relation) {
      LinkReader reader = new LinkReader(view.rows());
      LinkType links = reader.type(relation);
      return reader.live(links, links.id(key.bytes()));
    }
    return view.rows().live(type, key.bytes());
  }

  public static StoredNode read(GraphView view, ByteKey key) {
    StoredNode node = find(view, key);
    if (node == null) {
      throw new QueryException(
          QueryException.Fault.DELETION,
          view.rows().types().ref(key.bytes())
              + " does not exist or has been deleted; read what you need of it with WITH before the DELETE",
          0,
          0);
    }
    return node;
  }

  /** As {@link #read}, or as it was if this statement has deleted it. */
  static StoredNode readEvenIfDeleted(Execution run, ByteKey key) {
    StoredNode before = run.remembered(key);
    return before == null
        ? read(run.view(), key)
        : Objects.requireNonNullElse(find(run.view(), key), before);
  }

  /** A property of a node or relationship, an entry of a map, or a part of a time. */
  public static @Nullable Object member(GraphView view, @Nullable Object subject, String key) {
    if (subject instanceof NodeId node) {
      return property(read(view, node.key()), key);
    } else if (subject instanceof EdgeId edge) {
      return edge.target() == null ? property(read(view, edge.holder()), key) : null;
    }
    return Containers.member(subject, key);
  }

  public static @Nullable Object property(StoredNode node, String key) {
    RowType type = node.rowType();
    int position = type.shape().indexOf(key);
    return position < 0 ? null : valueAt(node, position);
  }

  private static @Nullable Object valueAt(StoredNode node, int position) {
    TypeDef def = node.rowType().def();
    int stored = def.columns().size();
    return position < stored
        ? PropertyTypes.read(def.columns().get(position).type(), node.values()[position])
        : PropertyTypes.read(
            ((TableDef) def).computed().get(position - stored).type(),
            node.rowType().row(node.values()).get(position));
  }

  /** The properties of a node or relationship, or a map as it is. */
  public static Map<?, ?> properties(GraphView view, Object subject) {
    if (subject instanceof NodeId node) {
      return properties(read(view, node.key()));
    } else if (subject instanceof EdgeId edge) {
      return edge.target() == null ? properties(read(view, edge.holder())) : Map.of();
    } else if (subject instanceof Map<?, ?> map) {
      return map;
    }
    throw expected("a node, a relationship or a map", subject);
  }

  static Map<String, Object> properties(StoredNode node) {
    List<String> names = node.rowType().shape().columns();
    Map<String, Object> all = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      boolean hidden =
          names.get(i).equals(GraphModel.GROWN_KEY)
              && node instanceof StoredRow row
              && GraphModel.isGrown(row.table());
      Object value = hidden ? null : valueAt(node, i);
      if (value != null) {
        all.put(names.get(i), value);
      }
    }
    return Collections.unmodifiableMap(all);
  }

  /** The labels of a node, or the one type of a relationship. */
  public static List<String> labels(GraphView view, Object subject) {
    if (subject instanceof NodeId node) {
      return GraphModel.of(view.catalog()).labels(read(view, node.key()).rowType().def());
    } else if (subject instanceof EdgeId edge) {
      return List.of(edge.type());
    }
    throw expected("a node or a relationship", subject);
  }

  /** The node that a relationship leads from, and the one that it leads to. */
  public static List<NodeId> ends(Execution run, EdgeId edge) {
    ByteKey target = edge.target();
    return target != null
        ? List.of(new NodeId(edge.holder()), new NodeId(target))
        : ends(run.view(), edge.type(), readEvenIfDeleted(run, edge.holder()));
  }

  static List<NodeId> ends(GraphView view, String type, StoredNode link) {
    Catalog catalog = view.catalog();
    List<byte @Nullable []> keys = new ArrayList<>(2);
    if (link instanceof StoredLink relation) {
      for (RoleDef role : Hops.ends(relation.type().def())) {
        keys.add(relation.players().of(role).stream().findFirst().orElse(null));
      }
    } else {
      for (ForeignKeyDef key :
          Objects.requireNonNull(GraphModel.of(catalog).linksOf(catalog.type(type)))
              .keys(catalog)) {
        byte[] reference = view.rows().types().referredTo(key, link.values());
        keys.add(reference == null ? null : view.rows().rowKeys(List.of(reference)).get(0));
      }
    }
    if (keys.contains(null)) {
      throw new QueryException(
          QueryException.Fault.DELETION,
          view.rows().types().ref(link.key())
              + " lacks one of its ends, so it is no relationship; match it as a node",
          0,
          0);
    }
    return keys.stream().map(key -> NodeId.of(Objects.requireNonNull(key))).toList();
  }

  /** The error for a value of the wrong type. */
  public static QueryException expected(String what, @Nullable Object found) {
    return new QueryException(
        QueryException.Fault.TYPE, "Expected " + what + ", but found " + ValueKind.of(found), 0, 0);
  }
}
