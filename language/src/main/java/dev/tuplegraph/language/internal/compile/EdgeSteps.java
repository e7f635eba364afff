package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Loops;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.Returning;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.hop.HopName;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Trees;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the engine's step for one relationship of a pattern. */
record EdgeSteps(
    Compilation compilation,
    PatternShape.EdgeSlot edge,
    List<PatternConditions.OnEach> onLinks,
    List<PatternConditions.OnEach> onNodes) {

  BoundStep step() {
    return either(edge.kinds().stream().map(this::step).toList());
  }

  /** Balanced, so that a schema with many relations does not make a deep step. */
  private static BoundStep either(List<BoundStep> steps) {
    int half = steps.size() / 2;
    return half == 0
        ? steps.get(0)
        : new BoundStep.Pair(
            either(steps.subList(0, half)), false, either(steps.subList(half, steps.size())));
  }

  private BoundStep step(EdgeKind kind) {
    int mark = kind.hasLinks() ? 0 : kind.mark();
    if (!edge.isBothWays(kind)) {
      boolean forward = edge.ways().contains(new PatternShape.Way(kind, true));
      return forward
          ? hop(kind, kind.forward(), mark, Loops.AS_LISTED)
          : hop(kind, kind.forward().reversed(), -mark, Loops.AS_LISTED);
    } else if (kind.form() == EdgeKind.Form.RELATION) {
      return hop(
          kind,
          HopName.along(HopName.Kind.BOTH, kind.name()),
          0,
          kind.isSymmetric() ? Loops.AS_LISTED : Loops.ONCE);
    }
    return new BoundStep.Pair(
        hop(kind, kind.forward(), mark, Loops.AS_LISTED),
        false,
        hop(kind, kind.forward().reversed(), -mark, Loops.NEVER));
  }

  private BoundStep hop(EdgeKind kind, HopName name, int mark, Loops loops) {
    Hop hop = Hops.of(compilation.model.catalog()).named(name).get(0);
    NodeTest links =
        hop.crossed() == null
            ? null
            : test(List.of(kind.holder()), ValueKind.RELATIONSHIP, onLinks);
    return new BoundStep.Single(
        name,
        hop,
        new BoundStep.Links(links, List.of(), null, mark, loops),
        onNodes.isEmpty() ? null : test(hop.reversed().targets(), ValueKind.NODE, onNodes),
        onNodes.isEmpty() ? null : test(hop.targets(), ValueKind.NODE, onNodes));
  }

  private NodeTest test(
      List<TypeDef> types, ValueKind kind, List<PatternConditions.OnEach> conditions) {
    Variable variable = compilation.variable("", types);
    Criteria criteria = new Criteria(compilation);
    for (PatternConditions.OnEach each : conditions) {
      NameScope scope = new NameScope().with(each.name(), Bound.entity(variable, kind, true));
      TreeFacts.conjuncts(each.condition()).forEach(part -> criteria.add(part, scope));
    }
    return new NodeTest(variable, criteria.stable);
  }

  /** The way from a known link of the step to both its ends; null if there is none. */
  Join.@Nullable Ends ends(BoundStep step, Variable from, Variable to, Variable link) {
    EdgeKind kind = edge.kinds().get(0);
    if (edge.ways().size() == 1) {
      List<HopName> names = step.hops().get(0).hop().ends();
      return names.isEmpty()
          ? null
          : new Join.Ends(
              List.of(
                  Join.of(link, plain(names.get(0)), from), Join.of(link, plain(names.get(1)), to)),
              List.of());
    }
    if (!(kind.holder() instanceof RelationDef relation)
        || !relation.roles().stream()
            .allMatch(role -> role.minPlayers() == 1 && role.maxPlayers() == 1)) {
      return null;
    }
    BoundStep either =
        either(
            relation.roles().stream()
                .map(role -> plain(HopName.off(relation.name(), role.name())))
                .toList());
    link.needPlayers();
    Function<Tuple, @Nullable Object> opposite =
        tuple ->
            tuple.node(link) instanceof StoredLink stored
                && (tuple.number(from) != tuple.number(to)
                    || Arrays.equals(stored.players().all().get(0), stored.players().all().get(1)));
    return new Join.Ends(
        Stream.of(from, to)
            .map(end -> new Join(link, either, end, null, true, null, null, null))
            .toList(),
        List.of(
            Criteria.holding(
                "they are its two ends",
                Bound.reading(
                    List.of(link, from, to), ValueKind.BOOLEAN, opposite, Bound.Facts.NONE))));
  }

  private BoundStep plain(HopName name) {
    return BoundStep.Single.plain(name, Hops.of(compilation.model.catalog()).named(name).get(0));
  }

  /** How a walk of the step can get back to its start; null if its hops differ in that. */
  @Nullable Returning returning() {
    long both = edge.kinds().stream().filter(edge::isBothWays).count();
    return both == 0
        ? Returning.ONE_WAY
        : both == edge.kinds().size() ? Returning.EITHER_WAY : null;
  }

  /** Equal for the relationships that allow just the same links in the same way; null if unsure. */
  @Nullable Object family() {
    Set<Object> tests = new HashSet<>();
    for (PatternConditions.OnEach each : onLinks) {
      if (!(each.condition() instanceof Expr.Binary test
          && test.left() instanceof Expr.Property property
          && property.subject() instanceof Expr.Name
          && Trees.names(test.right()).isEmpty())) {
        return null;
      }
      tests.add(List.of(property.key(), test.operator(), test.right()));
    }
    if (edge.kinds().size() != 1 || edge.part().hops() != null) {
      return null;
    }
    EdgeKind kind = edge.kinds().get(0);
    boolean onePair =
        kind.form() != EdgeKind.Form.RELATION
            || ((RelationDef) kind.holder())
                .roles().stream().allMatch(role -> role.maxPlayers() == 1);
    return onePair ? List.of(kind, edge.ways().size(), tests) : null;
  }
}
