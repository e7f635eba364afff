package dev.tuplegraph.graph.internal.store.view;

import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.image.read.Assembly;
import dev.tuplegraph.graph.internal.store.image.read.NodeCells;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.row.RowReader;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Whether nodes exist and may be seen. Lists hold hidden nodes too, since time hides them. */
public final class Liveness {
  private Liveness() {}

  /**
   * Whether a stored node of this type can be expired or soft-deleted, or need an expired player.
   */
  public static boolean canHide(Catalog catalog, TypeDef type) {
    return type instanceof TableDef table
        ? table.mayExpire() || table.softDeletes()
        : LinkTypes.of(catalog).get((RelationDef) type).mayExpire();
  }

  private static boolean[] of(RowReader rows, List<byte[]> keys) {
    @Nullable StoredNode[] nodes =
        new NodeReader(rows, false, true, false).read(keys.toArray(byte[][]::new));
    boolean[] live = new boolean[nodes.length];
    for (int i = 0; i < live.length; i++) {
      live[i] = nodes[i] != null;
    }
    return live;
  }

  /** Which of these relations exist and have the players that they need. */
  public static boolean[] ofRelations(RowReader rows, RelationDef relation, Neighbours links) {
    LinkType type = LinkTypes.of(rows.catalog()).get(relation);
    return of(
        rows, IntStream.range(0, links.size()).mapToObj(i -> type.nodeKey(links.id(i))).toList());
  }

  /** Which of these nodes, of any types, an ordinary read finds. */
  static boolean[] of(GraphView view, int[] nodes) {
    TypeDef likely = view.rows().types().ofKey(view.key(nodes[0])).def();
    return test(view, likely, false, nodes, Objects::nonNull);
  }

  /** Which of these nodes are visible and of a type. */
  public static boolean[] among(GraphView view, TypeDef type, boolean withDeleted, int[] nodes) {
    return test(
        view, type, withDeleted, nodes, node -> node != null && node.rowType().def().isA(type));
  }

  /**
   * The image decides for the nodes that it has as those of a type, and {@code test} for the
   * others.
   */
  private static boolean[] test(
      GraphView view,
      TypeDef type,
      boolean withDeleted,
      int[] nodes,
      Predicate<@Nullable StoredNode> test) {
    TypeView image = view.nodes(type);
    int[] states = image == null ? null : NodeCells.of(image, nodes, type, withDeleted).states();
    boolean[] passes = new boolean[nodes.length];
    @Nullable StoredNode[] changed = new StoredNode[nodes.length];
    byte[] @Nullable [] unread = new byte[nodes.length][];
    for (int i = 0; i < nodes.length; i++) {
      if (states != null && states[i] != NodeCells.ELSEWHERE) {
        passes[i] = states[i] >= 0;
      } else if (image != null
          && new Assembly(image, false, false, withDeleted).fillChanged(nodes[i], changed, i)) {
        passes[i] = test.test(changed[i]);
      } else {
        unread[i] = view.key(nodes[i]);
      }
    }
    @Nullable StoredNode[] read =
        new NodeReader(view.rows(), false, true, withDeleted).read(unread);
    for (int i = 0; i < nodes.length; i++) {
      passes[i] |= unread[i] != null && test.test(read[i]);
    }
    return passes;
  }
}
