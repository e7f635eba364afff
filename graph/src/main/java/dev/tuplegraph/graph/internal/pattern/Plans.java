package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.graph.internal.traversal.GraphRunner;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the plans of patterns whose only constants are given nodes, since planning a small pattern
 * takes longer than matching it. A plan lasts as long as the statistics behind it.
 */
public final class Plans {
  private static final int MAX_KEPT = 256;
  private static final Catalog.Slot<Map<Shape, Kept>> KEPT =
      new Catalog.Slot<>(catalog -> new ConcurrentHashMap<>());

  private Plans() {}

  private record Kept(PatternPlan plan, long staleAt) {}

  /** Stands in a kept plan for the given node at this place in the pattern. */
  private record Placeholder(int index) {}

  public static PatternPlan of(Shape shape, GraphView view, GraphRunner runner) {
    Samples samples = new Samples(view, runner);
    List<Object> nodes = new ArrayList<>();
    Shape general = withPlaceholders(shape, nodes);
    if (general == null) {
      return PatternPlan.of(shape, samples, view.rows());
    }
    Map<Shape, Kept> plans = view.catalog().memo(KEPT);
    Kept kept = plans.get(general);
    if (kept == null || samples.keysWritten() >= kept.staleAt) {
      kept = new Kept(PatternPlan.of(general, samples, view.rows()), samples.staleAt());
      if (plans.size() >= MAX_KEPT) {
        plans.clear();
      }
      plans.put(general, kept);
    }
    List<Stage> steps = new ArrayList<>(kept.plan.steps());
    steps.replaceAll(step -> withNodes(step, nodes));
    return new PatternPlan(steps, kept.plan.variables(), kept.plan.width());
  }

  /** Moves the given nodes to a list. Returns null if the pattern has any other constant. */
  private static @Nullable Shape withPlaceholders(Shape shape, List<Object> nodes) {
    List<Shape.Part> parts = new ArrayList<>(shape.parts().size());
    for (Shape.Part part : shape.parts()) {
      if (part instanceof Shape.Where where
          && where.condition() instanceof Clause.Compare compare
          && compare.left() instanceof Term.Name variable
          && !variable.name().contains(".")
          && operand(compare) instanceof NodeRef node) {
        parts.add(new Shape.Where(with(compare, new Placeholder(nodes.size()))));
        nodes.add(node);
      } else if (hasConstant(part)) {
        return null;
      } else {
        parts.add(part);
      }
    }
    return new Shape(parts, shape.size());
  }

  /** Only comparisons between two variables count as free of constants. */
  private static boolean hasConstant(Shape.Part part) {
    if (part instanceof Shape.Nested nested) {
      return nested.shape().parts().stream().anyMatch(Plans::hasConstant);
    }
    return part instanceof Shape.Where where
        && !where.condition().leaves().stream().allMatch(Plans::comparesVariables);
  }

  private static boolean comparesVariables(Clause leaf) {
    return leaf instanceof Clause.Compare compare
        && compare.left() instanceof Term.Name left
        && compare.right() instanceof Term.Name right
        && !Variable.of(left.name()).equals(Variable.of(right.name()));
  }

  private static Stage withNodes(Stage step, List<Object> nodes) {
    if (step instanceof Stage.Given given && given.nodes().get(0) instanceof Placeholder place) {
      return new Stage.Given(given.variable(), List.of(nodes.get(place.index)));
    } else if (step instanceof Stage.Filter filter
        && filter.condition() instanceof Clause.Compare compare
        && operand(compare) instanceof Placeholder place) {
      return new Stage.Filter(with(compare, nodes.get(place.index)), filter.scope());
    }
    return step;
  }

  private static @Nullable Object operand(Clause.Compare compare) {
    return compare.right() instanceof Term.Constant constant ? constant.value() : null;
  }

  private static Clause with(Clause.Compare compare, Object operand) {
    return new Clause.Compare(compare.left(), compare.comparison(), new Term.Constant(operand));
  }
}
