package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.graph.GraphInternals.PathSearchImpl;
import dev.tuplegraph.graph.GraphPath;
import dev.tuplegraph.graph.PathSearch;
import dev.tuplegraph.graph.Results;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.move.Moves;
import dev.tuplegraph.graph.internal.move.StepTree;
import dev.tuplegraph.graph.internal.move.Trail;
import dev.tuplegraph.graph.internal.search.Cheapest;
import dev.tuplegraph.graph.internal.search.Meeting;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Guard;
import dev.tuplegraph.schema.internal.expr.Arguments;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The one implementation of {@link PathSearch}. */
record PlannedSearch(
    GraphRunner runner,
    Guard guard,
    TraversalPlan from,
    TraversalPlan to,
    StepTree step,
    int maxSteps)
    implements PathSearchImpl {
  static final int UNBOUNDED = Integer.MAX_VALUE;

  @Override
  public PathSearch within(int steps) {
    Arguments.notNegative(steps, "The most steps of a path");
    return new PlannedSearch(runner, guard, from, to, step, steps);
  }

  @Override
  public OptionalInt distance() {
    return runner.read(guard, view -> meeting(view).distance());
  }

  @Override
  public Optional<GraphPath> shortest() {
    return runner.read(
        guard,
        view -> Optional.ofNullable(meeting(view).shortest()).flatMap(trail -> path(view, trail)));
  }

  @Override
  public Results<GraphPath> allShortest() {
    return runner.results(guard, view -> Outputs.paths(view, meeting(view).allShortest()));
  }

  @Override
  public Optional<GraphPath> cheapest(String weight) {
    Require.given(weight, "The name of a weight column");
    if (maxSteps != UNBOUNDED) {
      throw new InvalidInputException(
          "The cheapest path may have any number of steps; leave out within");
    }
    return runner.read(
        guard,
        view -> {
          Cheapest search =
              new Cheapest(
                  Moves.weighted(view, step, weight), view.txn().store().engine().feed().isEmpty());
          Cheapest.Found found = search.between(nodes(view, from), nodes(view, to));
          if (found != null && !Moves.excludesNegative(step, weight)) {
            search.weighTheRest();
          }
          return found == null
              ? Optional.empty()
              : path(view, found.trail())
                  .map(path -> new GraphPath(path.nodes(), path.links(), found.cost()));
        });
  }

  private Meeting meeting(GraphView view) {
    return new Meeting(view, step, nodes(view, from), nodes(view, to), maxSteps);
  }

  private static NodeSet nodes(GraphView view, TraversalPlan plan) {
    return plan.ends(view).into(view.newSet());
  }

  private static Optional<GraphPath> path(GraphView view, Trail trail) {
    return Outputs.paths(view, List.of(trail)).stream().findFirst();
  }
}
