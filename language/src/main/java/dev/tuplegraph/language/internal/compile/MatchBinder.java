package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Nesting;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Labels;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds some {@code MATCH} clauses as one match, in which the optimizer may join in any order. */
final class MatchBinder {
  private final Compilation compilation;
  private final Stages stages;
  private final NameScope scope;
  private final List<QueryClause.Match> clauses;
  private final PatternShape shape;
  private final Criteria criteria;
  private final Map<PatternShape.NodeSlot, Variable> nodes = new LinkedHashMap<>();
  private final Map<Variable, List<TypeDef>> typed = new HashMap<>();
  private final Set<Variable> known = new LinkedHashSet<>();
  private final List<Stage.Nested> parts = new ArrayList<>();

  /** The new variables are added to {@code scope}. */
  MatchBinder(
      Compilation compilation, Stages stages, NameScope scope, List<QueryClause.Match> clauses) {
    this.compilation = compilation;
    this.stages = stages;
    this.scope = scope;
    this.clauses = clauses;
    this.shape = new PatternShape(compilation, scope, clauses);
    this.criteria = new Criteria(compilation);
  }

  /** Whether a clause can join those before it in one match. */
  static boolean canJoin(List<QueryClause.Match> earlier, QueryClause.Match next) {
    QueryClause.Match last = earlier.get(earlier.size() - 1);
    Set<@Nullable String> edges =
        earlier.stream()
            .flatMap(MatchBinder::edgeNames)
            .collect(Collectors.toCollection(HashSet::new));
    return !last.optional()
        && !next.optional()
        && earlier.stream().mapToInt(PatternShape::size).sum() + PatternShape.size(next)
            <= PatternShape.MAX_PARTS / 4
        && last.paths().stream().allMatch(path -> path.selector() == PathPattern.Selector.EVERY)
        && (last.where() == null || TreeFacts.find(last.where(), TreeFacts::isRandom).isEmpty())
        && edgeNames(next).noneMatch(name -> name != null && edges.contains(name));
  }

  private static Stream<@Nullable String> edgeNames(QueryClause.Match clause) {
    return clause.paths().stream()
        .flatMap(path -> path.edges().stream())
        .map(PathPattern.EdgePart::name);
  }

  /** {@code ignoresRepeats} says that it does not matter how often a match comes. */
  void bind(boolean ignoresRepeats) {
    PatternConditions conditions = new PatternConditions(compilation, shape, clauses);
    if (!shape.isPossible()) {
      bindImpossible(conditions);
      return;
    }
    new ListedStarts(compilation, stages, scope, shape, conditions)
        .bind()
        .forEach((node, value) -> nodes.put(node, converted(node, value, clauses.get(0).at())));
    shape.edges().forEach(this::startAtKnownEdge);
    shape.nodes.values().forEach(node -> nodes.computeIfAbsent(node, this::variable));
    nodes.forEach(this::checkLabels);
    EdgeJoins edges =
        new EdgeJoins(
            compilation,
            conditions,
            node -> Objects.requireNonNull(nodes.get(node)),
            ignoresRepeats);
    edges.bind(shape);
    criteria.stable.addAll(edges.criteria);
    for (int i = 0; i < clauses.size(); i++) {
      for (PatternShape.PathSlot path : shape.paths) {
        if (path.clause() == i) {
          define(path, edges);
        }
      }
      for (PatternConditions.Conjunct conjunct : conditions.open) {
        if (conjunct.clause() == i) {
          add(conjunct.condition(), edges.searches.isEmpty());
        }
      }
    }
    scope.names.keySet().removeIf(NameScope::isUnnamed);
    addStages(edges);
  }

  /**
   * The variables are still defined and the conditions checked, so that errors do not depend on the
   * schema.
   */
  private void bindImpossible(PatternConditions conditions) {
    BiConsumer<@Nullable String, ValueKind> define =
        (name, kind) -> {
          if (name != null && scope.find(name) == null) {
            scope.names.put(name, Bound.of(kind, tuple -> null).with(Bound.constant(null).facts()));
          }
        };
    shape.nodes.keySet().forEach(name -> define.accept(name, ValueKind.NODE));
    shape
        .edges()
        .forEach(
            edge ->
                define.accept(
                    edge.name(),
                    edge.part().hops() == null ? ValueKind.RELATIONSHIP : ValueKind.LIST));
    shape.paths.forEach(path -> define.accept(path.pattern().name(), ValueKind.PATH));
    conditions.open.forEach(
        conjunct -> new ExprBinder(compilation, scope).condition(conjunct.condition()));
    scope.names.keySet().removeIf(NameScope::isUnnamed);
    stages.dropAll();
  }

  /** A relationship that is known already gives the nodes that its left end can be. */
  private void startAtKnownEdge(PatternShape.EdgeSlot edge) {
    Bound outer = edge.outer();
    PatternShape.NodeSlot left = edge.left();
    if (outer != null
        && edge.part().hops() == null
        && left.outer == null
        && !nodes.containsKey(left)) {
      Bound ends =
          Bound.of(
              ValueKind.LIST,
              tuple ->
                  outer.read(tuple) instanceof EdgeId known
                      ? Entities.ends(Execution.of(tuple), known).stream().distinct().toList()
                      : List.of(),
              outer);
      Variable end = compilation.value();
      stages.add(new Stage.Unwind(ends.scalar("the ends of " + edge.part().name()), end));
      nodes.put(
          left,
          converted(
              left,
              Bound.variable(end, ValueKind.NODE, List.of(), ValueKind.ANY),
              edge.part().at()));
    }
  }

  private Variable variable(PatternShape.NodeSlot node) {
    Bound outer = node.outer;
    Variable entity = outer == null ? null : outer.facts().entity();
    if (outer == null) {
      return compilation.variable(node.name, node.types);
    } else if (entity == null) {
      return converted(node, outer, clauses.get(0).at());
    } else if (!outer.facts().present()) {
      criteria.stable.add(
          Criteria.holding(node.name + " is not null", OperatorBinder.isNull(outer, false)));
    }
    known.add(entity);
    return entity.narrowedTo(node.types);
  }

  /** A variable of the engine for a node that an expression gives. */
  private Variable converted(PatternShape.NodeSlot node, Bound value, Place at) {
    Variable variable = compilation.variable(NameScope.unnamed(0), node.types);
    Bound key =
        value.map(
            ValueKind.ANY,
            (tuple, given) -> {
              if (given instanceof NodeId id) {
                return Entities.find(tuple.view(), id.key()) == null ? null : id.key().bytes();
              }
              throw Entities.expected("a node in '" + node.name + "'", given);
            });
    stages.add(new Stage.Compute(variable, key.at(at).scalar(node.name)));
    known.add(variable);
    criteria.stable.add(
        Criteria.holding(
            "it exists",
            OperatorBinder.isNull(Bound.entity(variable, ValueKind.NODE, false), false)));
    return variable;
  }

  private void checkLabels(PatternShape.NodeSlot node, Variable variable) {
    List<TypeDef> before = node.outer == null ? List.of() : node.outer.facts().types();
    for (Labels labels : node.labels) {
      for (Labels.Named label : labels.isConjunction() ? labels.names() : List.<Labels.Named>of()) {
        TypeDef type = compilation.model.catalog().type(label.name());
        if (before.isEmpty() || !before.stream().allMatch(each -> each.isA(type))) {
          typed.computeIfAbsent(variable, absent -> new ArrayList<>()).add(type);
        }
      }
      if (!labels.isConjunction()) {
        Place at = clauses.get(0).at();
        NameScope alone =
            new NameScope().with(node.name, Bound.entity(variable, ValueKind.NODE, true));
        criteria.stable.add(
            Criteria.holding(
                "the labels of " + variable,
                new ExprBinder(compilation, alone)
                    .bind(new Expr.HasLabels(at, new Expr.Name(at, node.name), labels))));
      }
    }
  }

  private void define(PatternShape.PathSlot path, EdgeJoins edges) {
    List<Bound> ends = new ArrayList<>();
    for (PatternShape.NodeSlot node : path.nodes()) {
      ends.add(Bound.entity(Objects.requireNonNull(nodes.get(node)), ValueKind.NODE, true));
      scope.names.put(node.name, ends.get(ends.size() - 1));
    }
    List<Bound> links = new ArrayList<>();
    List<@Nullable Variable> trails = new ArrayList<>();
    for (PatternShape.EdgeSlot edge : path.edges()) {
      // One that has no value is not read either, and only holds its name.
      links.add(edges.values.getOrDefault(edge, Bound.of(ValueKind.RELATIONSHIP, tuple -> null)));
      trails.add(edges.trails.get(edge));
      scope.names.put(edge.name(), links.get(links.size() - 1));
    }
    String name = path.pattern().name();
    if (name != null) {
      scope.names.put(name, PathValues.path(ends, links, trails));
    }
  }

  private void add(Expr condition, boolean takesParts) {
    Expr inner =
        condition instanceof Expr.Unary not && not.operator() == Expr.Prefix.NOT
            ? not.operand()
            : condition;
    if (takesParts && SubqueryBinder.isPattern(inner)) {
      parts.add(
          new SubqueryBinder(compilation, scope)
              .part(inner, inner.equals(condition) ? Nesting.WITH : Nesting.WITHOUT));
    } else {
      criteria.add(condition, scope);
    }
  }

  /**
   * A shortest path is the shortest of those that meet the criteria on it, so those go with its
   * search.
   */
  private void addStages(EdgeJoins edges) {
    List<Criterion> left = new ArrayList<>(criteria.stable);
    Deque<Stage> searches = new ArrayDeque<>();
    for (int i = edges.searches.size() - 1; i >= 0; i--) {
      Stage.Between search = edges.searches.get(i);
      Variable trail = Objects.requireNonNull(search.join().length()).trail();
      List<Criterion> own =
          left.stream().filter(criterion -> criterion.roots().contains(trail)).toList();
      left.removeAll(own);
      searches.push(new Stage.Between(search.join(), search.kind(), own));
    }
    edges.implied.forEach(nodes::remove);
    List<Variable> variables =
        Stream.concat(nodes.values().stream(), edges.links.stream()).distinct().toList();
    Stream.concat(
            left.stream().flatMap(criterion -> criterion.roots().stream()),
            parts.stream().flatMap(part -> part.shared().stream()))
        .filter(variable -> !variables.contains(variable) && !edges.trails.containsValue(variable))
        .forEach(known::add);
    stages.add(
        new Stage.Extend(new Stage.Match(variables, typed, edges.joins, left, parts), known));
    searches.forEach(stages::add);
    stages.filterEach(criteria.random);
  }
}
