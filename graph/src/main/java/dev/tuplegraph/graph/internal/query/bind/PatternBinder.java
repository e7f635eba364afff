package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Nesting;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.hop.HopName;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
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

/** Binds one level of a pattern: it gives the variables slots and works out their types. */
final class PatternBinder {
  private final Binding binding;
  private final Map<String, Variable> outer;
  private final Map<String, Variable> variables;
  private final PatternScope scope;
  private final List<Variable> required = new ArrayList<>();
  private final Map<Variable, List<TypeDef>> typed = new LinkedHashMap<>();
  private final List<Join> joins = new ArrayList<>();
  private final List<Criterion> criteria = new ArrayList<>();
  private final List<Stage.Nested> parts = new ArrayList<>();
  private final Map<PatternSpec.Element, BoundStep> steps = new HashMap<>();

  PatternBinder(Binding binding, Map<String, Variable> outer) {
    this.binding = binding;
    this.outer = outer;
    this.variables = new LinkedHashMap<>(outer);
    this.scope = new PatternScope(binding, variables);
  }

  /** The variables from outside, its own, and those that its optional parts add. */
  PatternScope scope() {
    return scope;
  }

  Stage.Match bind(PatternSpec pattern) {
    types(pattern)
        .forEach(
            (name, types) -> {
              Variable known = outer.get(name);
              Variable variable =
                  known != null ? known.narrowedTo(types) : binding.node(name, types);
              required.add(variable);
              variables.put(name, variable);
            });
    pattern.elements().forEach(this::addStructure);
    // Optional parts come first, because the others and the conditions may use their variables.
    pattern.elements().stream()
        .filter(PatternSpec.Inner.class::isInstance)
        .map(PatternSpec.Inner.class::cast)
        .sorted(Comparator.comparing(inner -> inner.how() != Nesting.OPTIONAL))
        .forEach(this::addInner);
    for (PatternSpec.Element element : pattern.elements()) {
      if (element instanceof PatternSpec.Where where) {
        criteria.addAll(scope.criteria(where.condition()));
      }
    }
    return new Stage.Match(required, typed, joins, criteria, parts);
  }

  private void addStructure(PatternSpec.Element element) {
    if (element instanceof PatternSpec.Typed node) {
      typed
          .computeIfAbsent(scope.variable(node.variable()), v -> new ArrayList<>())
          .add(binding.catalog().type(node.type()));
    } else if (element instanceof PatternSpec.Edge edge) {
      Variable from = scope.variable(edge.from());
      Variable to = scope.variable(edge.to());
      Variable link = edge.link() == null ? null : scope.variable(edge.link());
      Join.Ends ends =
          link == null ? null : new StepBinder(binding, null).ends(step(edge), from, link, to);
      joins.add(new Join(from, step(edge), to, link, edge.once(), null, ends, null));
    } else if (element instanceof PatternSpec.Repeated path) {
      Variable to = scope.variable(path.to());
      Join.Length length =
          Join.Length.of(path.min(), path.max(), binding.node("", to.types()), binding.value());
      joins.add(Join.repeating(scope.variable(path.from()), step(path), to, path.once(), length));
    } else if (element instanceof PatternSpec.Partners pair) {
      criteria.addAll(
          StepBinder.partners(
              scope.variable(pair.relation()),
              scope.variable(pair.first()),
              scope.variable(pair.second())));
    }
  }

  private void addInner(PatternSpec.Inner part) {
    PatternBinder binder = new PatternBinder(binding, variables);
    Stage.Match match = binder.bind(part.pattern());
    Set<Variable> shared = new LinkedHashSet<>(match.variables());
    match.criteria().forEach(criterion -> shared.addAll(criterion.roots()));
    match.parts().forEach(nested -> shared.addAll(nested.shared()));
    shared.retainAll(variables.values());
    Set<Variable> added = new LinkedHashSet<>();
    if (part.how() == Nesting.OPTIONAL) {
      added.addAll(binder.variables.values());
      added.removeAll(variables.values());
      binder.variables.forEach(variables::putIfAbsent);
    }
    parts.add(new Stage.Nested(part.how(), binding.value(), shared, added, List.of(match)));
  }

  /** What each variable of this level's own elements can be, given everything said of it. */
  private Map<String, List<TypeDef>> types(PatternSpec pattern) {
    Map<String, List<TypeDef>> types = new LinkedHashMap<>();
    BiConsumer<String, List<TypeDef>> narrow =
        (name, allowed) -> {
          Variable known = outer.get(name);
          List<TypeDef> before = types.getOrDefault(name, known == null ? allowed : known.types());
          types.put(name, shared(name, before, allowed));
        };
    for (PatternSpec.Element element : pattern.elements()) {
      if (element instanceof PatternSpec.Typed node) {
        narrow.accept(node.variable(), List.of(binding.catalog().type(node.type())));
      } else if (element instanceof PatternSpec.Edge edge) {
        narrow.accept(edge.from(), step(edge).reversed().targets());
        narrow.accept(edge.to(), step(edge).targets());
        if (edge.link() != null) {
          narrow.accept(edge.link(), List.of(crossed(edge)));
        }
      } else if (element instanceof PatternSpec.Repeated path) {
        List<TypeDef> sources = step(path).reversed().targets();
        List<TypeDef> targets = step(path).targets();
        // A path of no steps joins a node of either end's type with itself.
        List<TypeDef> either =
            Stream.concat(sources.stream(), targets.stream()).distinct().toList();
        narrow.accept(path.from(), path.min() == 0 ? either : sources);
        narrow.accept(path.to(), path.min() == 0 ? either : targets);
      }
    }
    return types;
  }

  private TypeDef crossed(PatternSpec.Edge edge) {
    TypeDef crossed = step(edge).hops().get(0).hop().crossed();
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

  /** The types of the nodes that are in both lists, of which there must be some. */
  private static List<TypeDef> shared(String variable, List<TypeDef> first, List<TypeDef> second) {
    List<TypeDef> both = TypeDef.common(first, second);
    if (both.isEmpty()) {
      throw new InvalidInputException(
          "The variable '%s' would have to be one of %s and also one of %s; check the edges' directions"
              .formatted(variable, first, second));
    }
    return both;
  }

  private BoundStep step(PatternSpec.Repeated path) {
    return steps.computeIfAbsent(path, absent -> new StepBinder(binding, null).bind(path.step()));
  }

  private BoundStep step(PatternSpec.Edge edge) {
    HopName name = edge.hop();
    StepBinder binder = new StepBinder(binding, null);
    if (name.kind() != HopName.Kind.OFF || !edge.once()) {
      return binder.bind(StepSpec.single(name));
    }
    TypeDef type = binding.catalog().type(name.edge());
    Stream<String> roles =
        type instanceof RelationDef relation
            ? relation.roles().stream().map(RoleDef::name)
            : ((TableDef) type).foreignKeys().stream().map(ForeignKeyDef::name);
    List<BoundStep> offs =
        roles.map(role -> binder.bind(StepSpec.single(HopName.off(name.edge(), role)))).toList();
    if (offs.isEmpty()) {
      throw new InvalidInputException(type + " has no foreign key, so nothing plays a role in it");
    }
    return StepBinder.either(offs);
  }
}
