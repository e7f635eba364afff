package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What {@code id()} and {@code elementId()} give, and the way back to a node. */
public final class Ids {
  /** An id is its type's id and then this many bits of an integer key, if the key fits them. */
  private static final int KEY_BITS = 47;

  private static final long HASHED = 1L << 62;
  private static final Base64.Encoder TEXT = Base64.getUrlEncoder().withoutPadding();

  private Ids() {}

  public static long id(GraphView view, Object entity) {
    byte[] bytes = bytes(entity);
    if (!(entity instanceof EdgeId edge) || edge.target() == null) {
      RowType type = view.rows().types().ofKey(bytes);
      List<Object> key = type.keys().ref(bytes).key();
      if (key.size() == 1
          && key.get(0) instanceof Long small
          && small >>> KEY_BITS == 0
          && type.def().id() < HASHED >> KEY_BITS) {
        return ((long) type.def().id() << KEY_BITS) | small;
      }
    }
    UUID hash = UUID.nameUUIDFromBytes(bytes);
    return HASHED | ((hash.getMostSignificantBits() ^ hash.getLeastSignificantBits()) >>> 2);
  }

  public static String elementId(Object entity) {
    return TEXT.encodeToString(bytes(entity));
  }

  private static byte[] bytes(Object entity) {
    if (entity instanceof NodeId node) {
      return node.key().bytes();
    } else if (!(entity instanceof EdgeId)) {
      throw Entities.expected("a node or a relationship", entity);
    }
    EdgeId edge = (EdgeId) entity;
    ByteKey target = edge.target();
    return target == null
        ? edge.holder().bytes()
        : new KeyWriter()
            .bytes(edge.holder().bytes())
            .part(edge.type())
            .bytes(target.bytes())
            .toBytes();
  }

  /**
   * The node that a value names, as itself or by either kind of id; null if that cannot be told.
   */
  public static @Nullable NodeRef nodeOf(GraphView view, @Nullable Object value) {
    RowTypes types = view.rows().types();
    try {
      if (value instanceof NodeId node) {
        return types.ref(node.key().bytes());
      } else if (value instanceof String text) {
        NodeRef ref = types.ref(Base64.getUrlDecoder().decode(text));
        return elementId(NodeId.of(types.key(ref))).equals(text) ? ref : null;
      } else if (value instanceof Long id && id > 0 && id < HASHED) {
        TypeDef type = view.catalog().typeById((int) (id >> KEY_BITS));
        NodeRef ref = type == null ? null : NodeRef.of(type.name(), id & ((1L << KEY_BITS) - 1));
        return ref != null && id(view, NodeId.of(types.key(ref))) == id ? ref : null;
      }
      return null;
    } catch (RuntimeException noKey) {
      // The caller's bytes may be anything, and the readers of keys expect only what was stored.
      return null;
    }
  }
}
