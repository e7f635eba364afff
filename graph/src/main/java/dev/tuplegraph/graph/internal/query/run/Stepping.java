package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.plan.Walking;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How tuples take one step.
 *
 * @param walking null if no whole walks are kept
 * @param carried the slots that go on unchanged
 */
record Stepping(
    Join join, boolean toBound, boolean linkBound, @Nullable Walking walking, int[] carried) {
  static Stepping of(
      Join join, boolean toBound, boolean linkBound, @Nullable Walking walking, Demand demand) {
    Set<Variable> carried = new HashSet<>(demand.live());
    carried.remove(join.to());
    carried.remove(join.link());
    if (walking != null) {
      carried.remove(walking.trail());
    }
    return new Stepping(
        join,
        toBound,
        linkBound,
        demand.needsTrail(walking) ? walking : null,
        Operators.slots(carried));
  }

  /** The same step from where it ends. */
  Stepping again() {
    return new Stepping(Join.of(join.to(), join.step(), join.to()), false, false, walking, carried);
  }

  /** The tuples after no step at all, each at the node that it starts from. */
  Batch staying(Batch batch) {
    int[] from = batch.numbers(join.from());
    Batch same = batch.only(carried).with(join.to(), NodeColumn.of(from));
    return (walking == null ? same : same.with(walking.trail(), batch.values(walking.trail())))
        .retain(row -> from[row] != NodeColumn.NONE);
  }

  /**
   * With {@code seen}, only the first tuple to reach a node that is not in it, which is then added.
   */
  Flow open(Run run, Flow input, Move move, @Nullable NodeSet seen) {
    Fanout fanout = new Fanout(input, join.from(), move, TakenLinks.of(join));
    return seen != null && walking == null && carried.length == 0
        ? new Frontier(run, fanout, join.to(), seen)
        : new Expansion(run, this, fanout, seen);
  }
}
