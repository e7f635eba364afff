package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.graph.internal.query.run.search.Side;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.RewrittenEdges;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.graph.internal.store.view.Liveness;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import java.util.stream.Stream;

/** From the players of one role to the players of another, or to the others of the same. */
final class RoleHop implements Hop {
  private final RoleDef from;
  private final RoleDef to;
  private final boolean bothWays;
  private final InverseScan scan;
  private final List<TypeDef> targets;
  private final boolean hasOtherPlayers;

  /** A symmetric relation is always crossed both ways. */
  RoleHop(RoleDef from, RoleDef to, boolean bothWays) {
    this.from = from;
    this.to = to;
    this.bothWays = bothWays || from.relation().symmetric();
    InverseScan.Goal goal =
        from.equals(to)
            ? InverseScan.Goal.FELLOWS
            : this.bothWays ? InverseScan.Goal.OPPOSITE : InverseScan.Goal.ROLE;
    scan = new InverseScan(from, this.bothWays, goal, to);
    targets =
        this.bothWays
            ? Stream.concat(to.players().stream(), from.players().stream()).distinct().toList()
            : to.players();
    hasOtherPlayers =
        from.relation().roles().size() > 2 || from.maxPlayers() > 1 || to.maxPlayers() > 1;
  }

  @Override
  public List<TypeDef> targets() {
    return targets;
  }

  @Override
  public RelationDef crossed() {
    return from.relation();
  }

  @Override
  public boolean passesThrough() {
    return true;
  }

  @Override
  public Hop reversed() {
    return new RoleHop(to, from, bothWays);
  }

  @Override
  public Edges edges(GraphView view) {
    Edges edges = view.visible(view.stored(scan), targets);
    if (!hasOtherPlayers || !Liveness.canHide(view.catalog(), crossed())) {
      return edges;
    }
    // Both ends are visible, but the relation may need a third player that has expired.
    return RewrittenEdges.keeping(
        edges, links -> Liveness.ofRelations(view.rows(), crossed(), links));
  }

  @Override
  public List<HopName> ends() {
    boolean oneWay = !from.equals(to) && (!bothWays || (crossed().symmetric() && !hasOtherPlayers));
    return oneWay
        ? List.of(
            HopName.off(crossed().name(), from.name()), HopName.off(crossed().name(), to.name()))
        : List.of();
  }

  @Override
  public List<Side> sides() {
    if (from.equals(to) || (bothWays && hasOtherPlayers)) {
      return List.of();
    }
    List<Side> both = List.of(new Side(from, to), new Side(to, from));
    return !bothWays ? both.subList(0, 1) : both.stream().sorted(Side.AS_STORED).toList();
  }
}
