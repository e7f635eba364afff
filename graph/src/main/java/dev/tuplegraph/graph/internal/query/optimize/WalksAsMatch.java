package dev.tuplegraph.graph.internal.query.optimize;

import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Lets a traversal start in its middle. Where walks begin at every row of a table, in no order that
 * the caller chose, their first steps and conditions are a pattern like any other. They become one
 * if a key or an index leads to a later node or link.
 */
final class WalksAsMatch {
  /** Bounds the time that planning takes. */
  private static final int MAX_STEPS = 16;

  private final List<Variable> variables = new ArrayList<>();
  private final Map<Variable, List<TypeDef>> typed = new LinkedHashMap<>();
  private final List<Join> joins = new ArrayList<>();
  private final List<Criterion> criteria = new ArrayList<>();

  private WalksAsMatch(Variable start) {
    variables.add(start);
    typed.put(start, new ArrayList<>(start.types()));
  }

  /** The stages as they are, or with their beginning replaced by a {@link Stage.Match}. */
  static List<Stage> rewrite(List<Stage> stages, Catalog catalog, Tuple inputs) {
    if (!(stages.get(0) instanceof Stage.Find find) || find.players() != null) {
      return stages;
    }
    WalksAsMatch match = new WalksAsMatch(find.variable());
    int end = 1;
    while (end < stages.size() && match.joins.size() < MAX_STEPS && match.add(stages.get(end))) {
      end++;
    }
    Predicate<Variable> direct =
        variable ->
            Seed.isDirect(
                Stage.Find.of(variable, Seed.own(variable, match.criteria)), catalog, inputs);
    if (match.variables.stream().skip(1).noneMatch(direct) || direct.test(find.variable())) {
      return stages;
    }
    List<Stage> rewritten = new ArrayList<>(stages.subList(end, stages.size()));
    rewritten.add(
        0, new Stage.Match(match.variables, match.typed, match.joins, match.criteria, List.of()));
    return rewritten;
  }

  /** Takes in a stage, unless a pattern cannot say the same. */
  private boolean add(Stage stage) {
    if (stage instanceof Stage.Filter filter) {
      criteria.addAll(filter.criteria());
    } else if (stage instanceof Stage.Expand expand
        && expand.join().step() instanceof BoundStep.Single step
        && step.links().players().isEmpty()) {
      Join join = expand.join();
      NodeTest test = step.links().test();
      NodeTest onLink = test == null || test.criteria().isEmpty() ? null : test;
      if (onLink != null) {
        variables.add(onLink.variable());
        criteria.addAll(onLink.criteria());
      }
      variables.add(join.to());
      criteria.addAll(step.target() == null ? List.of() : step.target().criteria());
      BoundStep plain = BoundStep.Single.plain(step.name(), step.hop());
      joins.add(
          Join.crossing(
              join.from(),
              plain,
              join.to(),
              onLink == null ? null : onLink.variable(),
              join.ends()));
    } else {
      return stage instanceof Stage.StartTrail;
    }
    return true;
  }
}
