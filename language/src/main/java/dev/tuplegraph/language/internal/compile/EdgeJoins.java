package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Kinship;
import dev.tuplegraph.graph.internal.query.plan.PathKind;
import dev.tuplegraph.graph.internal.query.plan.Returning;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.view.Liveness;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.syntax.Labels;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * Turns the relationships of a match into joins. A relationship gets a variable only if something
 * reads it, or if there is no cheaper way to keep it apart from the others of its clause.
 */
final class EdgeJoins {
  final List<Join> joins = new ArrayList<>();
  final List<Variable> links = new ArrayList<>();
  final List<Criterion> criteria = new ArrayList<>();
  final List<Stage.Between> searches = new ArrayList<>();

  /** What each relationship is in an expression, if it has a variable. */
  final IdentityHashMap<PatternShape.EdgeSlot, Bound> values = new IdentityHashMap<>();

  /** The trail of each relationship that has one. */
  final IdentityHashMap<PatternShape.EdgeSlot, Variable> trails = new IdentityHashMap<>();

  /** The nodes that a scan of a relation stands for. */
  final Set<PatternShape.NodeSlot> implied = new HashSet<>();

  private final Compilation compilation;
  private final PatternConditions conditions;
  private final Function<PatternShape.NodeSlot, Variable> nodes;
  private final boolean ignoresRepeats;

  /** A relationship on its way to a join. */
  private record Planned(
      PatternShape.PathSlot path, PatternShape.EdgeSlot edge, EdgeSteps steps, boolean isScan) {}

  /** {@code ignoresRepeats} says that it does not matter how often a match comes. */
  EdgeJoins(
      Compilation compilation,
      PatternConditions conditions,
      Function<PatternShape.NodeSlot, Variable> nodes,
      boolean ignoresRepeats) {
    this.compilation = compilation;
    this.conditions = conditions;
    this.nodes = nodes;
    this.ignoresRepeats = ignoresRepeats;
  }

  void bind(PatternShape shape) {
    List<Planned> all =
        shape.paths.stream()
            .flatMap(path -> path.edges().stream().map(edge -> plan(path, edge)))
            .toList();
    for (int i = 0; i < all.size(); i++) {
      Planned next = all.get(i);
      List<Planned> kin = all.stream().filter(other -> mayShareLinks(next, other)).toList();
      Object family = next.steps.family();
      boolean unread =
          kin.stream()
              .allMatch(
                  other ->
                      !isRead(other)
                          && (kin.size() == 1
                              || (family != null && family.equals(other.steps.family()))));
      if (next.edge.ways().isEmpty()) {
        standStill(next.edge);
      } else if (unread && next.edge.part().hops() == null) {
        Join join =
            Join.of(
                nodes.apply(next.edge.left()), next.steps.step(), nodes.apply(next.edge.right()));
        int way = next.edge.ways().size() > 1 ? 0 : next.edge.ways().get(0).forward() ? 1 : -1;
        joins.add(
            kin.size() == 1
                ? join
                : join.with(new Kinship(all.indexOf(kin.get(0)), way, List.of())));
      } else {
        addWithVariable(next, unread);
        all.subList(0, i).stream()
            .filter(other -> mayShareLinks(next, other))
            .forEach(other -> keepApart(other.edge, next.edge));
      }
    }
  }

  private Planned plan(PatternShape.PathSlot path, PatternShape.EdgeSlot edge) {
    boolean isScan = isScan(path, edge);
    boolean single = edge.part().hops() == null;
    // An index of the relation can only be used through a variable for its links.
    boolean testsLinks =
        !isScan
            && !edge.ways().isEmpty()
            && edge.kinds().stream()
                .allMatch(kind -> kind.hasLinks() && !(single && hasColumnIndex(kind)));
    List<PatternConditions.OnEach> onLinks =
        testsLinks ? conditions.takeOnLinks(path, edge) : List.of();
    return new Planned(
        path,
        edge,
        new EdgeSteps(
            compilation, edge, onLinks, single ? List.of() : conditions.onNodes(path, edge)),
        isScan);
  }

  private static boolean hasColumnIndex(EdgeKind kind) {
    return kind.holder().indexes().stream().anyMatch(index -> !index.columns().isEmpty());
  }

  /** Whether a relationship and its two nodes say no more than that there is such a relation. */
  private boolean isScan(PatternShape.PathSlot path, PatternShape.EdgeSlot edge) {
    if (path.edges().size() != 1
        || edge.part().hops() != null
        || edge.ways().size() != 1
        || path.pattern().selector() != PathPattern.Selector.EVERY
        || conditions.isRead(path.pattern().name())) {
      return false;
    }
    PatternShape.Way way = edge.ways().get(0);
    return way.kind().form() == EdgeKind.Form.RELATION
        && ((RelationDef) way.kind().holder())
            .roles().stream().allMatch(role -> role.minPlayers() == 1 && role.maxPlayers() == 1)
        && isImplied(edge.left(), way.sources())
        && isImplied(edge.right(), way.targets());
  }

  private boolean isImplied(PatternShape.NodeSlot node, List<TypeDef> players) {
    return node.outer == null
        && node.places == 1
        && !conditions.isRead(node.name)
        && node.types.containsAll(players)
        && node.labels.stream().allMatch(Labels::isConjunction)
        && players.stream().noneMatch(type -> Liveness.canHide(compilation.model.catalog(), type));
  }

  @SuppressWarnings("ReferenceEquality") // Two relationships may be written alike.
  private static boolean mayShareLinks(Planned first, Planned second) {
    return first == second
        || (first.path.clause() == second.path.clause()
            && !Collections.disjoint(first.edge.kinds(), second.edge.kinds()));
  }

  private boolean isRead(Planned planned) {
    PathPattern pattern = planned.path.pattern();
    return planned.isScan
        || pattern.selector() != PathPattern.Selector.EVERY
        || conditions.isRead(planned.edge.name())
        || conditions.isRead(pattern.name());
  }

  /** With no type to cross, only the walk of no steps is left. */
  private void standStill(PatternShape.EdgeSlot edge) {
    values.put(edge, Bound.constant(List.of()));
    criteria.add(
        Criteria.holding(
            "no relationship", OperatorBinder.equality(node(edge.left()), node(edge.right()))));
  }

  private Bound node(PatternShape.NodeSlot slot) {
    return Bound.entity(nodes.apply(slot), ValueKind.NODE, true);
  }

  private void addWithVariable(Planned planned, boolean unread) {
    PatternShape.EdgeSlot edge = planned.edge;
    EdgeKind kind = edge.kinds().get(0);
    BoundStep step = planned.steps.step();
    if (edge.part().hops() != null
        || !(step instanceof BoundStep.Single)
        || planned.path.pattern().selector() != PathPattern.Selector.EVERY) {
      addWalk(planned, step, unread);
    } else if (kind.hasLinks()) {
      Variable link = compilation.variable(edge.name(), List.of(kind.holder()));
      links.add(link);
      values.put(edge, Bound.entity(link, ValueKind.RELATIONSHIP, true));
      if (planned.isScan) {
        implied.addAll(List.of(edge.left(), edge.right()));
      } else {
        Variable from = nodes.apply(edge.left());
        Variable to = nodes.apply(edge.right());
        joins.add(Join.crossing(from, step, to, link, planned.steps.ends(step, from, to, link)));
      }
    } else {
      boolean forward = edge.ways().get(0).forward();
      Bound holder = node(forward ? edge.left() : edge.right());
      Bound target = node(forward ? edge.right() : edge.left());
      joins.add(Join.of(nodes.apply(edge.left()), step, nodes.apply(edge.right())));
      values.put(
          edge,
          Bound.of(
              ValueKind.RELATIONSHIP,
              tuple ->
                  holder.read(tuple) instanceof NodeId start
                          && target.read(tuple) instanceof NodeId end
                      ? new EdgeId(kind.name(), start.key(), end.key())
                      : null,
              holder,
              target));
    }
  }

  private void addWalk(Planned planned, BoundStep step, boolean unread) {
    PatternShape.EdgeSlot edge = planned.edge;
    Variable from = nodes.apply(edge.left());
    Variable to = nodes.apply(edge.right());
    Variable trail = compilation.variable("", List.of());
    PathPattern.Selector selector = planned.path.pattern().selector();
    boolean apart =
        conditions.keepsApart(edge.left().name, edge.right().name)
            || TypeDef.common(from.types(), to.types()).isEmpty();
    Returning returning = apart ? Returning.NEVER : planned.steps.returning();
    // Where only the pairs of ends count, a search that visits each node once finds them all.
    boolean once = unread && ignoresRepeats && edge.min() <= 1 && returning != null;
    Join.Length length =
        new Join.Length(
            edge.min(),
            edge.max(),
            compilation.variable("", to.types()),
            trail,
            Objects.requireNonNullElse(returning, Returning.ONE_WAY),
            false);
    Join join = Join.repeating(from, step, to, once, length);
    if (selector == PathPattern.Selector.EVERY) {
      joins.add(join);
    } else {
      searches.add(
          new Stage.Between(
              join,
              selector == PathPattern.Selector.ONE_SHORTEST
                  ? PathKind.SHORTEST
                  : PathKind.ALL_SHORTEST,
              List.of()));
    }
    trails.put(edge, trail);
    values.put(edge, PathValues.edges(edge, trail));
  }

  private void keepApart(PatternShape.EdgeSlot first, PatternShape.EdgeSlot second) {
    Bound a = Objects.requireNonNull(values.get(first));
    Bound b = Objects.requireNonNull(values.get(second));
    Bound differ =
        a.kind() == ValueKind.RELATIONSHIP && b.kind() == ValueKind.RELATIONSHIP
            ? OperatorBinder.equality(a, b).map(ValueKind.BOOLEAN, (tuple, same) -> !(Boolean) same)
            : Bound.of(
                ValueKind.BOOLEAN,
                tuple ->
                    Collections.disjoint(
                        PathValues.asList(a.read(tuple)), PathValues.asList(b.read(tuple))),
                a,
                b);
    criteria.add(Criteria.holding(first.part().at() + " is not " + second.part().at(), differ));
  }
}
