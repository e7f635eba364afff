package dev.tuplegraph.graph.internal.query.optimize;

import dev.tuplegraph.graph.internal.query.plan.Aggregator;
import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Conversions;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Inputs;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Paging;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.plan.Window;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Hands a source or a step what the stages after it ask for, so that it reads less. */
final class Pushdown {
  private Pushdown() {}

  static void intoSource(List<Stage> stages) {
    if (stages.get(0) instanceof Stage.Find find) {
      stages.set(0, withFilters(find, stages));
      firstRowForExtreme(stages);
      stages.set(0, withOrder((Stage.Find) stages.get(0), stages));
    }
    for (int i = 0; i < stages.size(); i++) {
      List<Stage> later = stages.subList(i + 1, stages.size());
      if (stages.get(i) instanceof Stage.Given given && leadsOn(given.variable(), later)) {
        stages.set(i, unchecked(given));
      } else if (stages.get(i) instanceof Stage.HashJoin join
          && join.source() instanceof Stage.Given given
          && join.outer().isEmpty()
          && leadsOn(given.variable(), later)) {
        stages.set(
            i, new Stage.HashJoin(unchecked(given), join.variable(), List.of(), List.of(), false));
      }
    }
  }

  private static Stage unchecked(Stage.Given given) {
    return new Stage.Given(given.variable(), given.nodes(), given.asSet(), false);
  }

  /**
   * Moves into a walk's step a filter after it that names the nodes by indexed values, which spares
   * a hub's long list.
   */
  static void intoSteps(List<Stage> stages, Catalog catalog, Tuple inputs) {
    for (int i = 0; i + 1 < stages.size(); i++) {
      if (stages.get(i) instanceof Stage.Expand expand
          && expand.walking() != null
          && expand.join().step() instanceof BoundStep.Single step
          && step.target() == null
          && stages.get(i + 1) instanceof Stage.Filter filter) {
        Join join = expand.join();
        Stage.Find targets = Stage.Find.of(join.to(), Seed.own(join.to(), filter.criteria()));
        if (targets.criteria().size() == filter.criteria().size()
            && Seed.isByValues(targets, catalog, inputs)) {
          BoundStep reaching =
              new BoundStep.Single(
                  step.name(),
                  step.hop(),
                  step.links(),
                  null,
                  NodeTest.of(join.to(), targets.criteria()));
          stages.set(
              i,
              new Stage.Expand(
                  Join.of(join.from(), reaching, join.to()), false, false, expand.walking()));
          stages.remove(i + 1);
        }
      }
    }
  }

  /** Moves into the source the criteria on it that only sorts, tests and steps stand before. */
  private static Stage.Find withFilters(Stage.Find source, List<Stage> stages) {
    Stage.Find find = source;
    for (int i = 1; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      if (stage instanceof Stage.Filter filter) {
        Map<Boolean, List<Criterion>> about =
            filter.criteria().stream()
                .collect(Collectors.partitioningBy(each -> each.isAbout(source.variable())));
        List<Criterion> others = about.getOrDefault(false, List.of());
        find = find.with(about.getOrDefault(true, List.of()));
        if (others.isEmpty()) {
          stages.remove(i--);
        } else {
          stages.set(i, new Stage.Filter(others));
        }
      } else if (!(stage instanceof Stage.Sort
          || stage instanceof Stage.StartTrail
          || stage instanceof Stage.Expand)) {
        break;
      }
    }
    return find;
  }

  /** A lone min or max needs only the first row in its order, which an index may give at once. */
  private static void firstRowForExtreme(List<Stage> stages) {
    Stage.Find find = (Stage.Find) stages.get(0);
    if (stages.size() > 1
        && stages.get(1) instanceof Stage.Aggregate groups
        && groups.keys().isEmpty()
        && groups.aggregators().size() == 1
        && groups.aggregators().get(0).isExtreme()) {
      Aggregator extreme = groups.aggregators().get(0);
      Term value = extreme.input().term();
      boolean greatest = extreme.fold() == Term.Fold.MAX;
      Compiler<Tuple> compiler = Conversions.recompiler();
      stages.set(
          0, find.with(List.of(Criterion.of(Clause.not(new Clause.IsNull(value)), compiler))));
      stages.add(
          1,
          new Stage.Sort(
              new Ordering(List.of(new SortKey(value, greatest, !greatest)), compiler, false)));
      stages.add(2, new Stage.Slice(new Term.Constant(Window.first(1))));
    }
  }

  /** Tells the source of the order that the first sort, grouping or distinct after it could use. */
  private static Stage.Find withOrder(Stage.Find find, List<Stage> stages) {
    Function<Inputs, Paging.Place> after = null;
    for (int i = 1; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      boolean sliced =
          stages.subList(i, stages.size()).stream().anyMatch(Stage.Slice.class::isInstance);
      if (stage instanceof Stage.After cursor) {
        after = cursor.place();
      } else if (stage instanceof Stage.Sort sort) {
        return hinted(find, sort.order(), i <= 2 || sliced, after);
      } else if (stage instanceof Stage.Aggregate groups) {
        return hinted(find, groups.inputOrder(), groups.outputOrder() != null && sliced, null);
      } else if (stage instanceof Stage.Distinct distinct) {
        return hinted(find, distinct.inputOrder(), false, null);
      } else if (!keepsOrder(stage)) {
        break;
      }
    }
    return find;
  }

  private static Stage.Find hinted(
      Stage.Find find,
      @Nullable Ordering order,
      boolean sorts,
      @Nullable Function<Inputs, Paging.Place> after) {
    boolean usable =
        order != null
            && order.size() > 0
            && find.variable().types().size() == 1
            && !SortKey.isRandom(order.keys());
    return order != null && usable ? find.with(new Stage.OrderHint(order, sorts, after)) : find;
  }

  private static boolean keepsOrder(Stage stage) {
    return stage instanceof Stage.Filter
        || stage instanceof Stage.OfType
        || stage instanceof Stage.StartTrail
        || stage instanceof Stage.Expand
        || stage instanceof Stage.Intersect;
  }

  /**
   * Whether a hop joins the nodes before anything reads them. It finds nothing for an absent one.
   */
  private static boolean leadsOn(Variable source, List<Stage> later) {
    for (Stage next : later) {
      if (next instanceof Stage.Expand expand) {
        return expand.join().from().equals(source);
      } else if (next instanceof Stage.Intersect check) {
        return check.joins().stream()
            .anyMatch(join -> join.from().equals(source) || join.to().equals(source));
      } else if (!(next instanceof Stage.StartTrail
          || (next instanceof Stage.HashJoin join && join.outer().isEmpty()))) {
        break;
      }
    }
    return false;
  }
}
