package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Plan;
import dev.tuplegraph.graph.internal.query.plan.Projection;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Subplan;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An optimized plan with its operators. Immutable and thread-safe, and kept for later runs. */
public final class Program {
  private final Plan plan;
  private final Pipeline pipeline;
  private final @Nullable Deriver[] bySlot;

  private final Map<Variable, Answerer> answerers = new LinkedHashMap<>();

  public Program(Plan plan, Catalog catalog) {
    for (Subplan inner : plan.subplans()) {
      answerers.put(
          inner.result(),
          new Answerer(inner, new Operators(catalog).pipeline(inner.stages(), Demand.of(inner))));
    }
    this.plan = plan;
    this.pipeline = new Operators(catalog).pipeline(plan.stages(), Demand.of(plan.output()));
    this.bySlot = new Deriver[plan.variables().size()];
    for (Variable variable : plan.variables()) {
      Derivation how = variable.derivation();
      bySlot[variable.slot()] = how == null ? null : Deriver.of(variable, how, catalog);
    }
  }

  public Plan plan() {
    return plan;
  }

  Pipeline pipeline() {
    return pipeline;
  }

  Deriver deriver(Variable variable) {
    return Objects.requireNonNull(bySlot[variable.slot()]);
  }

  Answerer answerer(Subplan subplan) {
    return Objects.requireNonNull(answerers.get(subplan.result()));
  }

  List<Line> describe(Run run) {
    List<Line> lines = new ArrayList<>();
    pipeline.describe(run, 0, lines);
    answerers.forEach(
        (result, answerer) -> {
          Operator heading = Operator.of(same -> "", (same, input) -> input);
          lines.add(new Line(heading, 0, "where " + result + " is worked out by"));
          answerer.pipeline().describe(run, 1, lines);
        });
    describeIncludes(plan.output().projection(), run, 0, lines);
    return lines;
  }

  private static void describeIncludes(
      @Nullable Projection projection, Run run, int depth, List<Line> lines) {
    for (Scalar value : projection == null ? List.<Scalar>of() : projection.values()) {
      if (value.term() instanceof Reference column
          && !column.variables().isEmpty()
          && column.variable().derivation() instanceof Derivation.Rows rows) {
        List<Criterion> criteria = rows.related().criteria();
        String where = criteria.isEmpty() ? "" : ", where " + Criterion.describe(criteria, run);
        lines.add(
            new Line(
                null,
                depth,
                "include %s from %s, in batches%s"
                    .formatted(column, rows.related().target().describe(), where)));
        describeIncludes(rows.projection(), run, depth + 1, lines);
      }
    }
  }
}
