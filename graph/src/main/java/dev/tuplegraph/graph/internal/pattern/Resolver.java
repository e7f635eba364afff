package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.hop.Hop;
import dev.tuplegraph.graph.internal.hop.HopName;
import dev.tuplegraph.graph.internal.hop.Hops;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Resolves a pattern's names in one catalog, gives variables slots, and works out their types. */
final class Resolver {
  private final Catalog catalog;
  private final Map<String, Integer> slots = new HashMap<>();
  private int width;

  Resolver(Catalog catalog) {
    this.catalog = catalog;
  }

  /** How many slots a match of the resolved pattern has. */
  int width() {
    return width;
  }

  Group resolve(Shape shape) {
    return resolve(shape, Nesting.WITH, Map.of(), -1);
  }

  private Group resolve(Shape shape, Nesting how, Map<String, Variable> outer, int origin) {
    Map<String, Variable> scope = new LinkedHashMap<>(outer);
    List<Variable> required = new ArrayList<>();
    types(shape, outer)
        .forEach(
            (name, types) ->
                required.add(new Variable(name, slots.computeIfAbsent(name, n -> width++), types)));
    required.forEach(variable -> scope.put(variable.name(), variable));
    Map<Variable, List<TypeDef>> typed = new LinkedHashMap<>();
    List<Join> joins = new ArrayList<>();
    List<Clause> conditions = new ArrayList<>();
    List<Shape.Nested> nested = new ArrayList<>();
    for (Shape.Part part : shape.parts()) {
      if (part instanceof Shape.Typed node) {
        typed
            .computeIfAbsent(Variable.find(scope, node.variable()), v -> new ArrayList<>())
            .add(catalog.type(node.type()));
      } else if (part instanceof Shape.Joined edge) {
        Variable link = edge.link() == null ? null : scope.get(edge.link());
        joins.add(
            new Join(
                Variable.find(scope, edge.from()),
                edge.hop(),
                hops(edge),
                Variable.find(scope, edge.to()),
                link,
                edge.once()));
      } else if (part instanceof Shape.Where where) {
        conditions.addAll(where.condition().conjuncts());
      } else {
        nested.add((Shape.Nested) part);
      }
    }
    // Optional parts come first, because the others may use their variables.
    nested.sort(Comparator.comparing(part -> part.how() != Nesting.OPTIONAL));
    List<Group.Inner> inner = new ArrayList<>();
    for (Shape.Nested part : nested) {
      Group group = resolve(part.shape(), part.how(), scope, width++);
      Set<String> shared = group.mentioned();
      shared.retainAll(scope.keySet());
      inner.add(new Group.Inner(group, shared));
      if (part.how() == Nesting.OPTIONAL) {
        group.scope().forEach(scope::putIfAbsent);
      }
    }
    conditions.forEach(
        condition -> Group.variablesOf(condition).forEach(name -> Variable.find(scope, name)));
    return new Group(how, required, scope, typed, joins, conditions, inner, origin);
  }

  /** What each variable of a group's own parts can be, given everything said of it. */
  private Map<String, List<TypeDef>> types(Shape shape, Map<String, Variable> outer) {
    Map<String, List<TypeDef>> types = new LinkedHashMap<>();
    BiConsumer<String, List<TypeDef>> narrow =
        (name, allowed) -> {
          Variable known = outer.get(name);
          List<TypeDef> before = types.getOrDefault(name, known == null ? allowed : known.types());
          types.put(name, shared(name, before, allowed));
        };
    for (Shape.Part part : shape.parts()) {
      if (part instanceof Shape.Typed node) {
        narrow.accept(node.variable(), List.of(catalog.type(node.type())));
      } else if (part instanceof Shape.Joined edge) {
        List<Hop> hops = hops(edge);
        narrow.accept(edge.from(), Join.targets(hops.stream().map(Hop::reversed).toList()));
        narrow.accept(edge.to(), Join.targets(hops));
        if (edge.link() != null) {
          narrow.accept(edge.link(), List.of(crossed(edge, hops.get(0))));
        }
      }
    }
    return types;
  }

  private static TypeDef crossed(Shape.Joined edge, Hop hop) {
    TypeDef crossed = hop.crossed();
    if (crossed == null) {
      throw new InvalidInputException(
          "'%s' is a foreign key, so there is nothing for '%s' to stand for; leave it out"
              .formatted(edge.hop().edge(), edge.link()));
    } else if (edge.from().equals(edge.link()) || edge.to().equals(edge.link())) {
      throw new InvalidInputException(
          "'" + edge.link() + "' cannot be both an edge and one of its ends; rename one");
    }
    return crossed;
  }

  /** The types of the nodes that are in both lists, with none that another one includes. */
  private static List<TypeDef> shared(String variable, List<TypeDef> first, List<TypeDef> second) {
    Set<TypeDef> both = new LinkedHashSet<>();
    first.stream().filter(type -> second.stream().anyMatch(type::isA)).forEach(both::add);
    second.stream().filter(type -> first.stream().anyMatch(type::isA)).forEach(both::add);
    if (both.isEmpty()) {
      throw new InvalidInputException(
          "The variable '%s' would have to be one of %s and also one of %s; check the edges' directions"
              .formatted(variable, first, second));
    }
    return both.stream()
        .filter(type -> both.stream().noneMatch(above -> !above.equals(type) && type.isA(above)))
        .toList();
  }

  private List<Hop> hops(Shape.Joined edge) {
    HopName name = edge.hop();
    Hops hops = Hops.of(catalog);
    if (name.kind() != HopName.Kind.OFF || !edge.once()) {
      return hops.named(name);
    }
    TypeDef type = catalog.type(name.edge());
    Stream<String> roles =
        type instanceof RelationDef relation
            ? relation.roles().stream().map(RoleDef::name)
            : ((TableDef) type).foreignKeys().stream().map(ForeignKeyDef::name);
    return roles
        .flatMap(
            role -> hops.named(HopName.between(HopName.Kind.OFF, name.edge(), "", role)).stream())
        .toList();
  }
}
