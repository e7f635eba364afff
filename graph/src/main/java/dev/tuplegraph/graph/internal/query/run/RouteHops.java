package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Pointer;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.graph.internal.store.view.Liveness;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hop whose lists hold what a route leads to, so that the route can be followed in the
 * image.
 */
final class RouteHops {
  private RouteHops() {}

  /**
   * Null if there is none. Its lists may name a node twice, and are in no order.
   *
   * @param target stands for the nodes that the route leads to
   * @param turned whether a symmetric relation that it leads to must be seen from its owner's side
   */
  static @Nullable Hop of(Route route, Variable target, boolean turned, Catalog catalog) {
    Pointer onward = route.onward();
    if (target.withDeleted()
        && route.targets().stream().anyMatch(type -> Liveness.canHide(catalog, type))) {
      return null;
    } else if (route.back() instanceof Pointer.ByRole back) {
      RoleDef far = onward == null ? null : ((Pointer.ByRole) onward).role();
      // A route takes a node for its own fellow, and a hop does not.
      boolean differs =
          back.role().equals(far)
              || (back.role().relation().symmetric()
                  && (far == null ? turned : far.maxPlayers() > 1));
      return differs ? null : Hops.of(catalog).inAnyOrder(back.role(), far);
    } else if (route.back() instanceof Pointer.ByKey back && back.key().targetIndex() == null) {
      ForeignKeyDef far = onward == null ? null : ((Pointer.ByKey) onward).key();
      boolean differs =
          far != null && (far.targetIndex() != null || !far.source().equals(back.key().source()));
      return differs || (back.key().index() != null && !back.key().index().ready())
          ? null
          : Hops.of(catalog).inAnyOrder(back.key(), far);
    }
    return null;
  }
}
