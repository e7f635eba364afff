package dev.tuplegraph.graph.internal.query.plan;

import java.util.List;

/**
 * A query with every name resolved, for one catalog and any arguments.
 *
 * @param variables all of them, by slot
 * @param readsTrails whether anything needs whole walks
 */
public record Plan(
    List<Stage> stages,
    Output output,
    List<Variable> variables,
    Conversions conversions,
    boolean readsTrails,
    List<Subplan> subplans) {

  public Plan with(List<Stage> others, List<Subplan> inner) {
    return new Plan(others, output, variables, conversions, readsTrails, inner);
  }
}
