package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Conversions;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Loops;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.hop.HopName;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.JsonMember;
import dev.tuplegraph.schema.internal.expr.Numeric;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds steps. */
final class StepBinder {
  private final Binding binding;
  private final @Nullable String weight;

  /** With a {@code weight}, each hop into a relation or junction row costs that column's value. */
  StepBinder(Binding binding, @Nullable String weight) {
    this.binding = binding;
    this.weight = weight;
  }

  BoundStep bind(StepSpec step) {
    BoundStep bound = tree(step);
    if (weight != null && bound.hops().stream().allMatch(hop -> hop.links().weight() == null)) {
      throw new InvalidInputException(
          "The weight '"
              + weight
              + "' must be a column of a relation or junction table, but the step crosses none");
    }
    return bound;
  }

  private BoundStep tree(StepSpec step) {
    if (step instanceof StepSpec.Pair pair) {
      return new BoundStep.Pair(tree(pair.first()), pair.inSequence(), tree(pair.second()));
    }
    StepSpec.Single single = (StepSpec.Single) step;
    return either(
        Hops.of(binding.catalog()).named(single.name()).stream()
            .<BoundStep>map(hop -> hop(single, hop))
            .toList());
  }

  /** The walks of all of some steps. */
  static BoundStep either(List<BoundStep> steps) {
    return steps.stream()
        .reduce((first, second) -> new BoundStep.Pair(first, false, second))
        .orElseThrow();
  }

  private BoundStep.Single hop(StepSpec.Single step, Hop hop) {
    List<BoundStep.Player> players =
        step.players().stream().map(player -> player(crossed(step, hop), player)).toList();
    // A step that tests no link still needs a variable for the links that a hub's lookup finds.
    boolean untested = step.onLink().isEmpty() && hop.crossed() == null;
    NodeTest onLink = untested ? null : test(List.of(crossed(step, hop)), step.onLink());
    NodeTest onNode = step.onNode().isEmpty() ? null : test(hop.targets(), step.onNode());
    TypeDef crossed = hop.crossed();
    BoundStep.Weight cost =
        weight != null && crossed != null && step.name().kind() != HopName.Kind.OFF
            ? weight(crossed, weight)
            : null;
    return new BoundStep.Single(
        step.name(),
        hop,
        new BoundStep.Links(onLink, players, cost, 0, Loops.AS_LISTED),
        null,
        onNode);
  }

  /** The test of a condition on nodes of some types. */
  NodeTest test(List<TypeDef> types, Clause condition) {
    Variable variable = binding.node("", types);
    return new NodeTest(
        variable, Criterion.cheapFirst(new NodeScope(binding, variable).criteria(condition)));
  }

  private BoundStep.Player player(TypeDef crossed, StepSpec.Player player) {
    Catalog catalog = binding.catalog();
    Hop off = Hops.of(catalog).named(HopName.off(crossed.name(), player.role())).get(0);
    Function<Object, byte[]> key =
        given -> {
          NodeRef node = (NodeRef) given;
          TypeDef type = catalog.type(node.type());
          if (off.targets().stream().noneMatch(allowed -> allowed.root().equals(type.root()))) {
            throw new InvalidInputException(
                "%s cannot be the '%s' of %s, which takes %s"
                    .formatted(node, player.role(), crossed, off.targets()));
          }
          return RowTypes.of(catalog).key(node);
        };
    return new BoundStep.Player(player.role(), off, binding.conversions().add(player.node(), key));
  }

  private BoundStep.Weight weight(TypeDef crossed, String column) {
    Variable link = binding.node("", List.of(crossed));
    Reference value = new NodeScope(binding, link).name(column);
    ColumnType<?> type = value.field().type();
    if (Numeric.of(type) == null && !(type instanceof JsonMember)) {
      throw new InvalidInputException(
          "A weight must be a number, but column '%s' of %s is %s"
              .formatted(column, crossed, type.name()));
    }
    return new BoundStep.Weight(link, value);
  }

  private static TypeDef crossed(StepSpec.Single step, Hop hop) {
    TypeDef crossed = hop.crossed();
    if (crossed == null) {
      throw new InvalidInputException(
          "The step along '"
              + step.name().edge()
              + "' is a foreign key, which has no columns or roles; to test the row it leads to, use reaching");
    }
    return crossed;
  }

  /**
   * The way from a link of a step's one hop to the nodes at its two ends; null if there is none.
   */
  Join.@Nullable Ends ends(BoundStep step, Variable from, Variable link, Variable to) {
    List<HopName> offs = step instanceof BoundStep.Single single ? single.hop().ends() : List.of();
    if (offs.isEmpty()) {
      return null;
    }
    List<Join> joins = new ArrayList<>();
    for (Variable end : List.of(from, to)) {
      joins.add(Join.of(link, tree(StepSpec.single(offs.get(joins.size()))), end));
    }
    return new Join.Ends(joins, partners(link, from, to));
  }

  /**
   * What keeps two players of a relation on different sides of it. A symmetric relation needs that,
   * because each of its roles stands for either side.
   */
  static List<Criterion> partners(Variable link, Variable first, Variable second) {
    if (!(link.types().get(0) instanceof RelationDef relation) || !relation.symmetric()) {
      return List.of();
    }
    link.needPlayers();
    RoleDef left = relation.roles().get(0);
    RoleDef right = relation.roles().get(1);
    Function<Tuple, @Nullable Object> opposite =
        tuple -> {
          byte[] a = tuple.key(first);
          byte[] b = tuple.key(second);
          return a != null
              && b != null
              && tuple.node(link) instanceof StoredLink stored
              && ((stored.players().has(left, a) && stored.players().has(right, b))
                  || (stored.players().has(left, b) && stored.players().has(right, a)));
        };
    String text = "%s and %s are partners in %s".formatted(first, second, link);
    Reference fact =
        new Reference(
            text, List.of(link, first, second), null, new Field<>(Types.BOOLEAN, opposite));
    return List.of(Criterion.of(new Clause.Holds(fact), Conversions.recompiler()));
  }
}
