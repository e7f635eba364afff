package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The stages of one plan, or of a plan inside another, as they are added. */
final class Stages {
  private final Compilation compilation;
  private final List<Stage> list = new ArrayList<>();

  Stages(Compilation compilation) {
    this.compilation = compilation;
  }

  void add(Stage stage) {
    list.add(stage);
  }

  /** The stages, for an input of outer tuples. */
  List<Stage> nested() {
    return List.copyOf(list);
  }

  /** The stages, beginning with a source. */
  List<Stage> alone() {
    List<Stage> all = new ArrayList<>(list);
    if (!all.isEmpty()
        && all.get(0) instanceof Stage.Extend first
        && first.known().isEmpty()
        && !first.match().variables().isEmpty()) {
      all.set(0, first.match());
    } else {
      all.add(0, new Stage.Unit());
    }
    return all;
  }

  /** Whether what they give for a tuple does not depend on the other tuples of their input. */
  boolean takeTuplesApart() {
    return list.stream()
        .noneMatch(
            stage ->
                stage instanceof Stage.Aggregate
                    || stage instanceof Stage.Distinct
                    || stage instanceof Stage.DistinctNodes
                    || stage instanceof Stage.Slice
                    || stage instanceof Stage.Sort);
  }

  /** Works a value out here, so that later stages read the result. */
  Bound hold(String name, Bound value) {
    if (value.facts().standing() == Bound.Standing.FIXED) {
      return value;
    }
    Variable variable = compilation.value();
    add(new Stage.Compute(variable, value.scalar(name)));
    return Bound.variable(variable, value.kind(), value.facts().types(), value.facts().element());
  }

  /** Holds every variable of a scope, as a write needs. */
  void holdAll(NameScope scope) {
    scope.names.replaceAll(this::hold);
  }

  /** Keeps the tuples that meet a condition. */
  void filter(Expr condition, NameScope scope) {
    Criteria criteria = new Criteria(compilation);
    TreeFacts.conjuncts(condition).forEach(part -> criteria.add(part, scope));
    if (!criteria.stable.isEmpty()) {
      add(new Stage.Filter(criteria.stable));
    }
    filterEach(criteria.random);
  }

  /** Tests each tuple by itself, where a filter would be free to test each node once. */
  void filterEach(List<Map.Entry<Place, Bound>> conditions) {
    for (Map.Entry<Place, Bound> each : conditions) {
      add(
          new Stage.Filter(
              List.of(Criteria.holding(each.getKey().text(), hold("", each.getValue())))));
    }
  }

  /** Lets no tuple through, and reads none. */
  void dropAll() {
    add(new Stage.Filter(List.of(Criteria.holding("false", Bound.constant(false)))));
  }
}
