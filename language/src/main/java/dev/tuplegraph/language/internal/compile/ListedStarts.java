package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.language.internal.model.Ids;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Trees;
import dev.tuplegraph.language.internal.value.Containers;
import dev.tuplegraph.language.internal.value.Equivalence;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Lets a match start from what earlier clauses have worked out, as in {@code WHERE p.id IN ids}.
 * The list is unwound before the match, which then looks each element up. That is done only where
 * nothing else gives the match a start, because it repeats the match for each element.
 */
record ListedStarts(
    Compilation compilation,
    Stages stages,
    NameScope scope,
    PatternShape shape,
    PatternConditions conditions) {

  /** Returns the node of the pattern that it has found values for, with them; or nothing. */
  Map<PatternShape.NodeSlot, Bound> bind() {
    boolean anchored =
        shape.nodes.values().stream().anyMatch(node -> node.outer != null)
            || shape.edges().stream().anyMatch(edge -> edge.outer() != null)
            || conditions.open.stream().anyMatch(each -> isLookup(each.condition()));
    for (PatternConditions.Conjunct conjunct :
        anchored ? List.<PatternConditions.Conjunct>of() : conditions.open) {
      if (conjunct.condition() instanceof Expr.Binary test && isFromOuterRows(test.right())) {
        Expr subject =
            test.left() instanceof Expr.Call call
                    && call.name().equals("elementid")
                    && call.arguments().size() == 1
                ? call.arguments().get(0)
                : test.left();
        PatternShape.NodeSlot node =
            subject instanceof Expr.Name name ? shape.nodes.get(name.name()) : null;
        if (node != null
            && (test.operator() == Expr.Infix.IN || test.operator() == Expr.Infix.EQUAL)) {
          return Map.of(node, nodes(elements(test), !subject.equals(test.left())));
        } else if (test.operator() == Expr.Infix.IN
            && isPropertyOfNode(test.left())
            && !isJson((Expr.Property) test.left())) {
          String name = compilation.unnamed();
          scope.names.put(name, elements(test));
          Expr equality =
              new Expr.Binary(
                  test.at(), Expr.Infix.EQUAL, test.left(), new Expr.Name(test.right().at(), name));
          conditions.open.set(
              conditions.open.indexOf(conjunct),
              new PatternConditions.Conjunct(equality, conjunct.clause(), conjunct.written()));
          break;
        }
      }
    }
    return Map.of();
  }

  private boolean isLookup(Expr condition) {
    return condition instanceof Expr.Binary test
        && test.operator() == Expr.Infix.EQUAL
        && isPropertyOfNode(test.left())
        && isKnown(test.right());
  }

  private boolean isPropertyOfNode(Expr value) {
    return value instanceof Expr.Property property
        && property.subject() instanceof Expr.Name name
        && shape.nodes.containsKey(name.name());
  }

  /** Such a column keeps the zones of its times. */
  private boolean isJson(Expr.Property property) {
    PatternShape.NodeSlot node =
        Objects.requireNonNull(shape.nodes.get(((Expr.Name) property.subject()).name()));
    return TypeDef.withSubtypes(node.types).stream()
        .map(type -> type.findColumn(property.key()))
        .anyMatch(column -> column != null && column.type().equals(Types.JSON));
  }

  private boolean isKnown(Expr value) {
    return TreeFacts.isPlain(value)
        && Trees.names(value).stream().allMatch(name -> scope.find(name) != null);
  }

  private boolean isFromOuterRows(Expr value) {
    return isKnown(value) && !new ExprBinder(compilation, scope).bind(value).isConstant();
  }

  /** Continues each row with each different element of a test's list, or with its one value. */
  private Bound elements(Expr.Binary test) {
    Bound given = new ExprBinder(compilation, scope).bind(test.right());
    Bound list =
        given.map(
            ValueKind.LIST,
            (tuple, value) -> {
              List<?> all =
                  test.operator() == Expr.Infix.IN ? Containers.asList(value) : List.of(value);
              ValueLimits.checkListSize(all.size());
              Set<Object> seen = new HashSet<>();
              return all.stream().filter(each -> each != null && seen.add(identity(each))).toList();
            });
    return QueryBinder.unwind(compilation, stages, list.at(test.at()), test.right().at());
  }

  /** A datetime column equals the same instant in any zone, and must not be found once for each. */
  private static Object identity(Object value) {
    return value instanceof ZonedDateTime time ? time.toInstant() : Equivalence.identity(value);
  }

  /** The node that each element is or has as its id; null for any other element. */
  private static Bound nodes(Bound element, boolean byId) {
    return element.map(
        ValueKind.NODE,
        (tuple, value) -> {
          NodeRef ref =
              (byId ? value instanceof String : value instanceof NodeId)
                  ? Ids.nodeOf(tuple.view(), value)
                  : null;
          return ref == null ? null : NodeId.of(tuple.view().rows().types().key(ref));
        });
  }
}
