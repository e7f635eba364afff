package dev.tuplegraph.graph.internal.move;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.graph.GraphInternals.StepImpl;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.internal.hop.HopName;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.expr.Arguments;
import dev.tuplegraph.schema.internal.expr.Clause;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tree of a {@link Step}. Conditions are pushed down to its hops as they are given. */
public sealed interface StepTree extends StepImpl {
  /** Bounds the depth of the calls that run a step. */
  int MAX_HOPS = 500;

  static StepTree of(@Nullable Step step) {
    return Arguments.own(step, StepTree.class, "A step", "the static methods of Step");
  }

  static StepTree single(HopName name) {
    return new Single(name, Clause.always(), List.of(), Clause.always());
  }

  static StepTree either(StepTree first, StepTree second) {
    return new Either(first, second, sum(first, second));
  }

  private static int sum(StepTree first, StepTree second) {
    int hops = first.hops() + second.hops();
    if (hops > MAX_HOPS) {
      throw new LimitExceededException("A step has more than " + MAX_HOPS + " hops; use repeat");
    }
    return hops;
  }

  int hops();

  /** This tree with each hop changed, or only each hop that it can end with. */
  StepTree map(UnaryOperator<Single> change, boolean lastOnly);

  @Override
  default Step where(Condition condition) {
    Clause clause = Clause.of(condition);
    return map(hop -> new Single(hop.name, hop.onLink.and(clause), hop.players, hop.onNode), false);
  }

  @Override
  default Step with(String role, NodeRef player) {
    Player bound =
        new Player(Require.given(role, "The name of a role"), Require.given(player, "A player"));
    return map(
        hop ->
            new Single(
                hop.name,
                hop.onLink,
                Stream.concat(hop.players.stream(), Stream.of(bound)).toList(),
                hop.onNode),
        false);
  }

  @Override
  default Step reaching(Condition condition) {
    Clause clause = Clause.of(condition);
    return map(hop -> new Single(hop.name, hop.onLink, hop.players, hop.onNode.and(clause)), true);
  }

  @Override
  default Step then(Step next) {
    return new Sequence(this, of(next), sum(this, of(next)));
  }

  @Override
  default Step or(Step other) {
    return either(this, of(other));
  }

  /** A node that must play a role in the relation that is crossed. */
  record Player(String role, NodeRef node) {}

  /** One hop, with conditions on what it crosses and on the node it reaches. */
  record Single(HopName name, Clause onLink, List<Player> players, Clause onNode)
      implements StepTree {
    @Override
    public int hops() {
      return 1;
    }

    @Override
    public StepTree map(UnaryOperator<Single> change, boolean lastOnly) {
      return change.apply(this);
    }
  }

  /** One step and then another. */
  record Sequence(StepTree first, StepTree second, int hops) implements StepTree {
    @Override
    public StepTree map(UnaryOperator<Single> change, boolean lastOnly) {
      return new Sequence(
          lastOnly ? first : first.map(change, false), second.map(change, lastOnly), hops);
    }
  }

  /** The walks of one step and those of another. */
  record Either(StepTree first, StepTree second, int hops) implements StepTree {
    @Override
    public StepTree map(UnaryOperator<Single> change, boolean lastOnly) {
      return new Either(first.map(change, lastOnly), second.map(change, lastOnly), hops);
    }
  }
}
