package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.run.move.HopMove;
import dev.tuplegraph.graph.internal.query.run.move.Move;

/** Takes one step from each tuple. */
final class ExpandOperator implements Operator {
  private final Join join;
  private final Stepping how;
  private final boolean skipsRepeats;

  ExpandOperator(Stage.Expand expand, Demand demand) {
    this.join = expand.join();
    this.how = Stepping.of(join, expand.toBound(), expand.linkBound(), expand.walking(), demand);
    this.skipsRepeats = demand.letsSkipRepeats(expand);
  }

  @Override
  public Flow open(Run run, Flow input) {
    Move move =
        join.once() ? HopMove.of(new SortedLists(run, join).asEdges()) : Moves.of(run, join.step());
    return how.open(run, input, move, skipsRepeats ? run.view.newSet() : null);
  }

  @Override
  public String describe(Run run, Flow input) {
    return (how.toBound() ? "check " + join.to() + " in " : Operators.label(join.to()))
        + join.describe(run)
        + (skipsRepeats ? ", each node once" : "");
  }
}
