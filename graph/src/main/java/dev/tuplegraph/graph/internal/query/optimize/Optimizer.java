package dev.tuplegraph.graph.internal.query.optimize;

import dev.tuplegraph.graph.internal.query.plan.Goal;
import dev.tuplegraph.graph.internal.query.plan.Nesting;
import dev.tuplegraph.graph.internal.query.plan.Plan;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a logical plan into one that gives the same results at less cost. It uses the constants
 * of the run that it plans for as examples only: the plan is right for any others.
 */
public final class Optimizer {
  /** In a larger pattern, only the variable with the fewest nodes is tried as the first. */
  private static final int MAX_STARTS = 16;

  private final Plan plan;
  private final Samples samples;
  private final Tuple inputs;

  private Optimizer(Plan plan, Samples samples, Tuple inputs) {
    this.plan = plan;
    this.samples = samples;
    this.inputs = inputs;
  }

  public static Plan optimize(Plan plan, Samples samples, Tuple inputs) {
    List<Stage> stages = new ArrayList<>(plan.stages());
    Goal goal = plan.output().goal();
    if (goal == Goal.COUNT || goal == Goal.EXISTS) {
      // How many tuples there are does not depend on a sort that only slices come after.
      for (int i = stages.size() - 1;
          stages.get(i) instanceof Stage.Slice || stages.get(i) instanceof Stage.Sort;
          i--) {
        if (stages.get(i) instanceof Stage.Sort) {
          stages.remove(i);
        }
      }
    }
    Optimizer optimizer = new Optimizer(plan, samples, inputs);
    return plan.with(
        optimizer.optimize(stages, null),
        plan.subplans().stream()
            .map(
                inner ->
                    inner.with(
                        optimizer.optimize(
                            inner.stages(), inner.origin() == null ? null : inner.shared())))
            .toList());
  }

  private List<Stage> optimize(List<Stage> given, @Nullable Set<Variable> outer) {
    List<Stage> stages = new ArrayList<>();
    for (Stage stage : outer != null || plan.readsTrails() ? given : startingAnywhere(given)) {
      if (stage instanceof Stage.Match match) {
        JoinOrder order = orderJoins(match, outer);
        stages.addAll(outer == null ? startingInside(match, order) : order.stages());
      } else if (stage instanceof Stage.Extend extend) {
        stages.addAll(orderJoins(extend.match(), extend.known()).stages());
      } else if (stage instanceof Stage.Nested nested) {
        stages.add(nested.with(optimize(nested.stages(), nested.shared())));
      } else if (stage instanceof Stage.Apply apply) {
        stages.add(
            apply.with(apply.branches().stream().map(branch -> optimize(branch, null)).toList()));
      } else if (stage instanceof Stage.Union union) {
        stages.add(new Stage.Union(optimize(union.others(), null), union.variable()));
      } else if (stage instanceof Stage.Among among) {
        stages.add(new Stage.Among(among.variable(), optimize(among.others()), among.inside()));
      } else if (stage instanceof Stage.PathSearch search) {
        stages.add(
            new Stage.PathSearch(
                search.from(),
                optimize(search.targets()),
                search.step(),
                search.kind(),
                search.limit(),
                search.result()));
      } else if (plan.readsTrails() || !(stage instanceof Stage.StartTrail)) {
        stages.add(stage);
      }
    }
    if (outer == null) {
      Pushdown.intoSource(stages);
      Pushdown.intoSteps(stages, samples.catalog(), inputs);
    }
    return stages;
  }

  /**
   * A pattern lists every walk, where steps taken as written can drop repeats or tally them. So
   * walks become a pattern only if that costs less than crossing each link once in each step.
   */
  private List<Stage> startingAnywhere(List<Stage> given) {
    List<Stage> rewritten = WalksAsMatch.rewrite(given, samples.catalog(), inputs);
    if (!(given.get(0) instanceof Stage.Find)
        || !(rewritten.get(0) instanceof Stage.Match match)
        || match.joins().size() == 1) {
      return rewritten;
    }
    double asWritten =
        match.joins().stream()
            .mapToDouble(join -> samples.size(join.from()) * (1 + 2 * samples.fanOut(join)))
            .sum();
    return orderJoins(match, null).cost() <= asWritten ? rewritten : given;
  }

  /** Begins with a part that must exist, if finding its one shared variable by it costs less. */
  private List<Stage> startingInside(Stage.Match match, JoinOrder otherwise) {
    for (Stage.Nested part : match.parts()) {
      if (part.how() != Nesting.WITH
          || part.stages().size() != 1
          || !(part.stages().get(0) instanceof Stage.Match inner)
          || inner.variables().size() == 1
          || part.shared().size() != 1
          || !inner.variables().containsAll(part.shared())
          || !match.variables().containsAll(part.shared())) {
        continue;
      }
      List<Stage.Nested> others = new ArrayList<>(match.parts());
      others.remove(part);
      JoinOrder first = orderJoins(inner, null);
      JoinOrder rest =
          orderJoins(
              new Stage.Match(
                  match.variables(), match.typed(), match.joins(), match.criteria(), others),
              part.shared());

      if (first.cost() + first.matches() * rest.cost() < otherwise.cost()) {
        List<Stage> stages = new ArrayList<>(first.stages());
        stages.add(new Stage.DistinctNodes(part.shared().iterator().next()));
        stages.addAll(rest.stages());
        return stages;
      }
    }
    return otherwise.stages();
  }

  private Stage.Nodes optimize(Stage.Nodes nodes) {
    return new Stage.Nodes(optimize(nodes.stages(), null), nodes.variable());
  }

  /** Tries each variable as the first, and keeps the cheapest order. */
  private JoinOrder orderJoins(Stage.Match given, @Nullable Set<Variable> outer) {
    List<Stage.Nested> parts =
        given.parts().stream()
            .map(part -> part.with(optimize(part.stages(), part.shared())))
            .toList();
    Stage.Match match =
        new Stage.Match(given.variables(), given.typed(), given.joins(), given.criteria(), parts);
    boolean noChoice = outer == null && match.variables().size() == 1 && parts.isEmpty();
    boolean anchored =
        outer != null
            || noChoice
            || match.variables().stream()
                .anyMatch(variable -> Seed.isFew(variable, match.criteria(), samples, inputs));
    Map<Variable, Seed> seeds = new LinkedHashMap<>();
    for (Variable variable : match.variables()) {
      if (outer == null || !outer.contains(variable)) {
        seeds.put(
            variable,
            noChoice
                ? Seed.uncosted(variable, match.criteria())
                : Seed.of(variable, match.criteria(), anchored, samples, inputs));
      }
    }
    JoinOrder unstarted = new JoinOrder(match, outer, samples, inputs, seeds);
    JoinOrder best = new JoinOrder(match, outer, samples, inputs, seeds).startingAt(null);
    if (outer == null && seeds.size() <= MAX_STARTS) {
      for (Map.Entry<Variable, Seed> first : seeds.entrySet()) {
        if (unstarted.canStartAt(first.getKey()) && first.getValue().work() < best.cost()) {
          JoinOrder order =
              new JoinOrder(match, null, samples, inputs, seeds).startingAt(first.getKey());
          best = order.cost() < best.cost() ? order : best;
        }
      }
    }
    return best;
  }
}
