package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.optimize.Shortcut;
import dev.tuplegraph.graph.internal.query.plan.Pointer;
import dev.tuplegraph.graph.internal.query.plan.RelatedNodes;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.run.move.HopMove;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Shortcut} that is ready to run. */
final class FarSide {
  /**
   * Each of its nodes takes a seek and a read by key, which cost about this many scanned entries.
   */
  private static final int COST = 8;

  private static final int LEAST_PAGE = 16;

  /** How many nodes the image's lists give in the time that one entry takes. */
  private static final int IMAGE_GAIN = 4;

  private static final int BATCHES_PER_LAP = 32;

  private final Variable far;
  private final FindOperator source;
  private final RouteReader back;
  private final Route route;
  private final @Nullable Hop hop;

  /** {@code near} is the variable whose nodes it finds. */
  FarSide(Shortcut shortcut, Variable near, Catalog catalog) {
    this.far = shortcut.source().variable();
    this.source = new FindOperator(shortcut.source(), Demand.nodesOf(far), catalog);
    RelatedNodes owners =
        new RelatedNodes(List.of(shortcut.back()), near, List.of(), null, Selection.UNLIMITED);
    this.back = new RouteReader(owners, shortcut.back(), catalog);
    this.route = shortcut.back();
    this.hop = RouteHops.of(route, near, false, catalog);
  }

  Rival rival(Run run) {
    Pointer pointer = route.back();
    if (hop != null && pointer != null && run.view.nodes(pointer.holder()) != null) {
      return throughImage(run, hop);
    }
    Rival full = Rival.paged(back.keysFrom(run, source.open(run, Flow.NONE), far));
    return (size, found) -> full.advance(Math.max(LEAST_PAGE, size / COST), found);
  }

  private Rival throughImage(Run run, Hop lists) {
    Fanout reached =
        new Fanout(source.open(run, Flow.NONE), far, HopMove.of(lists.edges(run.view)), null);
    boolean imaged = run.view.nodes(far.types().get(0)) != null;
    return (size, found) -> {
      int wanted = found.size() + IMAGE_GAIN * size;
      for (int batches = 0; found.size() < wanted && batches < (imaged ? BATCHES_PER_LAP : 2); ) {
        Neighbours page = reached.nextInBatch();
        if (page != null) {
          found.addAll(run.view.keys(page.nodes()));
        } else if (reached.nextBatch(imaged ? Flow.ALL : Math.max(LEAST_PAGE, size / COST))) {
          batches++;
        } else {
          return true;
        }
      }
      return false;
    };
  }

  boolean isDirect(Run run) {
    return source.isDirect(run);
  }

  String describe(Run run) {
    return "from " + source.describe(run, Flow.NONE);
  }
}
