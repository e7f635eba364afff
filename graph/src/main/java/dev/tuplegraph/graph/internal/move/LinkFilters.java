package dev.tuplegraph.graph.internal.move;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.adjacency.RewrittenEdges;
import dev.tuplegraph.graph.internal.hop.Hop;
import dev.tuplegraph.graph.internal.hop.HopName;
import dev.tuplegraph.graph.internal.hop.Hops;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.NodeColumns;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Conditions on the relations or junction rows that a hop crosses. */
final class LinkFilters {
  private LinkFilters() {}

  /** Keeps the links whose columns, or whose players' columns, meet a condition. */
  static Edges where(GraphView view, Edges edges, TypeDef crossed, Condition condition) {
    Function<List<byte[]>, boolean[]> test =
        new NodeColumns(view, List.of(crossed)).test(condition);
    return RewrittenEdges.keeping(edges, ids -> test.apply(keys(view, crossed, ids)));
  }

  /** Keeps the links in which a node plays a role, or to which a foreign key of that name leads. */
  static Edges with(GraphView view, Edges edges, TypeDef crossed, String role, NodeRef player) {
    HopName name = HopName.between(HopName.Kind.OFF, crossed.name(), role, role);
    Hop off = Hops.of(view.catalog()).named(name).get(0);
    TypeDef type = view.catalog().type(player.type());
    if (off.targets().stream().noneMatch(allowed -> allowed.root().equals(type.root()))) {
      throw new InvalidInputException(
          "%s cannot be the '%s' of %s, which takes %s"
              .formatted(player, role, crossed, off.targets()));
    }
    int wanted = view.number(view.rows().types().key(player));
    Edges players = off.edges(view);
    return RewrittenEdges.keeping(
        edges,
        ids -> {
          int[] links = keys(view, crossed, ids).stream().mapToInt(view::number).toArray();
          Neighbours[] lists = players.fetch(links, 0, links.length);
          boolean[] kept = new boolean[ids.length];
          for (int i = 0; i < kept.length; i++) {
            for (int node : lists[i].whole().nodes()) {
              kept[i] |= node == wanted;
            }
          }
          return kept;
        });
  }

  private static List<byte[]> keys(GraphView view, TypeDef crossed, long[] ids) {
    List<byte[]> keys = new ArrayList<>(ids.length);
    for (long id : ids) {
      keys.add(view.crossedKey(crossed, id));
    }
    return keys;
  }
}
