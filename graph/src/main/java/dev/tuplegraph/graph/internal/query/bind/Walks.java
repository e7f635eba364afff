package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Returning;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Uniqueness;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.plan.Walking;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the parts that move walks on or narrow them, and knows where the walks now end. */
final class Walks {
  /** Resolved only if it is needed, because walks then have to keep their trails. */
  private static final SortKey NEAREST_FIRST =
      new SortKey(new Term.Name(NodeScope.DEPTH), false, true);

  private final Binding binding;
  private final List<Stage> stages;
  private final StepBinder steps;
  private final Variable trail;
  private final Uniqueness uniqueness;
  private List<TypeDef> starts;

  /** Null once walks from elsewhere have joined, which only their trails can tell apart. */
  private @Nullable Variable start;

  private Variable node;
  private Map<String, Reference> degrees = Map.of();
  private List<SortKey> order = List.of();

  /** Whether the walks are still rows of a table that come in the order of its primary key. */
  private boolean inKeyOrder;

  /** Begins the walks. If they are to join {@code main}, they share its trail and its rule. */
  Walks(Binding binding, List<Stage> stages, Variable start, boolean simple, @Nullable Walks main) {
    this.binding = binding;
    this.stages = stages;
    this.steps = new StepBinder(binding, null);
    this.trail = main == null ? binding.value() : main.trail;
    this.uniqueness = simple ? Uniqueness.NODES : main == null ? Uniqueness.NONE : main.uniqueness;
    this.starts = start.types();
    this.start = start;
    this.node = start;
    stages.stream()
        .filter(Stage.Sort.class::isInstance)
        .forEach(sort -> order = ((Stage.Sort) sort).order().keys());
    this.inKeyOrder = stages.size() == 1 && stages.get(0) instanceof Stage.Find;
    if (simple) {
      binding.needTrails();
    }
    ColumnDef deletedAt = start.withDeleted() ? ((TableDef) starts.get(0)).deletedAt() : null;
    if (deletedAt != null) {
      stages.add(
          new Stage.Filter(scope().criteria(new Clause.IsNull(new Term.Name(deletedAt.name())))));
    }
    stages.add(new Stage.StartTrail(start, trail));
  }

  NodeScope scope() {
    return new NodeScope(binding, node, new NodeScope.Walk(trail, starts, start), degrees);
  }

  Variable trail() {
    return trail;
  }

  /** The keys by which the walks have been ordered, the latest first. */
  List<SortKey> order() {
    return order.stream()
        .map(key -> key.equals(NEAREST_FIRST) ? key.by(scope().depth()) : key)
        .toList();
  }

  void add(Part part) {
    if (part instanceof Part.Follow follow) {
      follow(follow);
    } else if (part instanceof Part.Repeat repeat) {
      Join join = advance(repeat.step(), repeat.min() == 0);
      NodeTest until =
          repeat.until() == null ? null : steps.test(join.step().targets(), repeat.until());
      stages.add(
          new Stage.Repeat(
              join, repeat.min(), repeat.max(), until, false, walking(true), Returning.NEVER));
      order = Stream.concat(Stream.of(NEAREST_FIRST), order.stream()).toList();
    } else if (part instanceof Part.RepeatWalks repeat) {
      stages.add(
          new Stage.RepeatWalks(
              advance(repeat.step(), repeat.min() == 0),
              repeat.min(),
              repeat.max(),
              walking(true)));
    } else if (part instanceof Part.OfType typed) {
      TypeDef type = binding.catalog().type(typed.type());
      stages.add(new Stage.OfType(node, type));
      node = node.narrowedTo(List.of(type));
      inKeyOrder = false;
    } else if (part instanceof Part.Degree degree) {
      Variable count =
          binding.derived(List.of(), new Derivation.Degree(node, steps.bind(degree.step())));
      degrees = new HashMap<>(degrees);
      degrees.put(degree.column(), Reference.toValue(degree.column(), count, Types.LONG));
    } else if (part instanceof Part.Distinct) {
      stages.add(new Stage.DistinctNodes(node));
    } else if (!node.types().isEmpty()) {
      // Walks that start nowhere have no type to check a name against.
      stages.add(
          part instanceof Part.Where where
              ? new Stage.Filter(scope().criteria(where.condition()))
              : sort((Part.Sort) part));
    }
  }

  private void follow(Part.Follow follow) {
    Variable from = node;
    BoundStep step = steps.bind(follow.step());
    NodeTest reaching = step instanceof BoundStep.Single single ? single.target() : null;
    NodeTest crossing = step instanceof BoundStep.Single single ? single.links().test() : null;
    // With the variables of the step's own tests, the optimizer can start at what those find.
    moveTo(reaching != null ? reaching.variable() : binding.node("", step.targets()));
    Join.Ends ends =
        crossing == null || crossing.criteria().isEmpty()
            ? null
            : steps.ends(step, from, crossing.variable(), node);
    stages.add(
        new Stage.Expand(
            Join.crossing(from, step, node, null, ends), false, false, walking(follow.counts())));
  }

  private Stage sort(Part.Sort sort) {
    List<SortKey> keys = new ArrayList<>(scope().resolve(sort.keys()));
    order = Stream.concat(keys.stream(), order.stream()).toList();
    boolean total = inKeyOrder;
    if (total) {
      // Ties keep the order that they have, and said this way an index can serve the sort.
      SelectBinder.breakTies(keys, scope(), false);
    }
    inKeyOrder = false;
    return new Stage.Sort(new Ordering(keys, scope().compiler(), total));
  }

  /** Goes on with these walks and then those of {@code other}. */
  void union(Walks other) {
    Variable both = binding.node("", typesWith(node.types(), other.node.types()));
    stages.add(new Stage.Assign(node, both, false));
    other.stages.add(new Stage.Assign(other.node, both, false));
    stages.add(new Stage.Union(other.stages, both));
    starts = typesWith(starts, other.starts);
    start = null;
    order = List.of();
    moveTo(both);
  }

  private Join advance(StepSpec spec, boolean mayStay) {
    Variable from = node;
    BoundStep step = steps.bind(spec);
    moveTo(binding.node("", mayStay ? typesWith(from.types(), step.targets()) : step.targets()));
    return Join.of(from, step, node);
  }

  private void moveTo(Variable next) {
    node = next;
    degrees = Map.of();
    inKeyOrder = false;
  }

  private Walking walking(boolean counts) {
    return new Walking(trail, uniqueness, counts);
  }

  private static List<TypeDef> typesWith(List<TypeDef> some, List<TypeDef> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().toList();
  }
}
