package dev.tuplegraph.graph.internal.query.plan;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stages that an expression runs for the tuple that it is about.
 *
 * @param result names it, and holds its answers for a batch
 * @param shared the outer variables that the stages use
 * @param origin says which outer tuple an inner one extends. If it is null the stages begin with a
 *     source, and run for each tuple alone with the shared variables as constants.
 * @param collected what a {@link Take#LIST} holds of each tuple
 */
public record Subplan(
    Variable result,
    Take take,
    Set<Variable> shared,
    @Nullable Variable origin,
    List<Stage> stages,
    @Nullable Scalar collected) {

  /** What is taken of the stages' tuples. */
  public enum Take {
    EXISTS,
    COUNT,
    LIST
  }

  public Subplan with(List<Stage> others) {
    return new Subplan(result, take, shared, origin, others, collected);
  }
}
