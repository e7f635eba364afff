package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.schema.internal.row.IndexKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses how to reach the relations of a query. */
final class Routes {
  private static final Comparator<IndexRoute> BETTER =
      Comparator.comparing(IndexRoute::isLookup)
          .thenComparingInt(IndexRoute::roles)
          .thenComparingInt(IndexRoute::narrowed)
          .thenComparing(IndexRoute::isOrdered);

  private Routes() {}

  /** Returns null if nothing does better than reading every relation of the type. */
  static @Nullable Route choose(Binding binding, LinkSpec spec, Instant now) {
    LinkType type = binding.type();
    IndexRoute best = null;
    for (IndexKeys index : type.rowType().indexes()) {
      IndexRoute route =
          index.def().ready() && !type.def().hasUnknownType()
              ? IndexRoute.of(binding, index, spec, now)
              : null;
      if (route != null && (best == null || BETTER.compare(route, best) > 0)) {
        best = route;
      }
    }
    int bound = binding.players().size();
    // By one player alone, inverse entries do better than an index: they hold the other players.
    if (best != null
        && (best.isLookup()
            || (best.roles() == bound
                && (bound != 1 || best.narrowed() > 1 || best.isOrdered())))) {
      return best;
    }
    List<Route> routes = new ArrayList<>();
    if (best != null && best.narrowed() > Math.min(1, best.roles())) {
      routes.add(best);
    }
    binding
        .players()
        .forEach(player -> routes.add(new PlayerRoute(type, player.role(), player.key())));
    return routes.size() > 1 ? new SmallestRoute(routes) : routes.isEmpty() ? null : routes.get(0);
  }
}
