package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.internal.row.RowReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * The steps that find a pattern's matches.
 *
 * @param variables those that results can show
 * @param width how many slots a match has
 */
public record PatternPlan(List<Stage> steps, Map<String, Variable> variables, int width) {
  /** In a larger pattern, only the variable with the fewest nodes is tried as the first. */
  private static final int MAX_STARTS = 16;

  /** Tries each variable as the first, and keeps the cheapest order. */
  static PatternPlan of(Shape shape, Samples samples, RowReader rows) {
    Resolver resolver = new Resolver(rows.catalog());
    Group group = resolver.resolve(shape);
    if (group.required().isEmpty()) {
      throw new InvalidInputException("A pattern needs a node or an edge that is not optional");
    }

    return new PatternPlan(plan(group, Set.of(), samples, rows), group.scope(), resolver.width());
  }

  private static List<Stage> plan(Group group, Set<String> outer, Samples samples, RowReader rows) {
    Map<Variable, Seed> seeds = new LinkedHashMap<>();
    for (Variable variable : group.required()) {
      if (!outer.contains(variable.name())) {
        seeds.put(variable, Seed.of(variable, group, samples, rows));
      }
    }
    Map<Integer, Stage> planned = new HashMap<>();
    for (Group.Inner part : group.inner()) {
      Group inner = part.group();
      planned.put(
          inner.origin(),
          new Stage.Nested(inner.how(), inner.origin(), plan(inner, part.shared(), samples, rows)));
    }
    Function<Group.Inner, Stage> planInner =
        part -> Objects.requireNonNull(planned.get(part.group().origin()));
    JoinOrder best = new JoinOrder(group, outer, samples, seeds, planInner).startingAt(null);
    if (outer.isEmpty() && seeds.size() <= MAX_STARTS) {
      for (Variable first : seeds.keySet()) {
        if (!best.isLink(first) && Objects.requireNonNull(seeds.get(first)).work() < best.cost()) {
          JoinOrder order =
              new JoinOrder(group, outer, samples, seeds, planInner).startingAt(first);
          best = order.cost() < best.cost() ? order : best;
        }
      }
    }
    return best.steps();
  }
}
