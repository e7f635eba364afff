package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.model.GraphModel;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Labels;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nodes and relationships of some {@code MATCH} clauses, and what each of them can be. */
final class PatternShape {

  /** A variable for a node, which may stand in several places. */
  static final class NodeSlot {
    final String name;
    final @Nullable Bound outer;
    final List<Labels> labels = new ArrayList<>();

    /** The properties that its maps name. */
    final List<String> keys = new ArrayList<>();

    List<TypeDef> types = List.of();
    int places;

    NodeSlot(String name, @Nullable Bound outer) {
      this.name = name;
      this.outer = outer;
    }
  }

  /** A kind of relationship, crossed from its start to its end or the other way. */
  record Way(EdgeKind kind, boolean forward) {
    List<TypeDef> sources() {
      return forward ? kind.starts() : kind.ends();
    }

    List<TypeDef> targets() {
      return forward ? kind.ends() : kind.starts();
    }
  }

  /**
   * One relationship of a pattern.
   *
   * @param name a new one if the pattern names an {@code outer} relationship
   * @param ways how it can lead from left to right
   */
  record EdgeSlot(
      String name,
      PathPattern.EdgePart part,
      NodeSlot left,
      NodeSlot right,
      @Nullable Bound outer,
      List<Way> ways) {
    int min() {
      return part.hops() == null ? 1 : part.hops().min();
    }

    int max() {
      return part.hops() == null ? 1 : part.hops().max();
    }

    List<EdgeKind> kinds() {
      return ways.stream().map(Way::kind).distinct().toList();
    }

    boolean isBothWays(EdgeKind kind) {
      return ways.contains(new Way(kind, true)) && ways.contains(new Way(kind, false));
    }
  }

  /** One path of the clause at this place among them. */
  record PathSlot(PathPattern pattern, int clause, List<NodeSlot> nodes, List<EdgeSlot> edges) {}

  /** Bounds the time that planning takes, and the depth of the stack while matching. */
  static final int MAX_PARTS = 200;

  final Map<String, NodeSlot> nodes = new LinkedHashMap<>();
  final List<PathSlot> paths = new ArrayList<>();
  private final Compilation compilation;
  private final GraphModel model;
  private final NameScope scope;
  private final Set<String> others = new HashSet<>();

  PatternShape(Compilation compilation, NameScope scope, List<QueryClause.Match> clauses) {
    this.compilation = compilation;
    this.model = compilation.model;
    this.scope = scope;
    for (int i = 0; i < clauses.size(); i++) {
      if (size(clauses.get(i)) > MAX_PARTS) {
        throw clauses
            .get(i)
            .at()
            .error(
                QueryException.Fault.UNSUPPORTED,
                "A pattern has more than the limit of "
                    + MAX_PARTS
                    + " nodes and relationships; split it");
      }
      for (PathPattern path : clauses.get(i).paths()) {
        add(path, i);
      }
    }
    for (NodeSlot node : nodes.values()) {
      node.types = allowed(node);
      node.keys.forEach(key -> narrowByProperty(node, key));
    }
    clauses.forEach(clause -> TreeFacts.conjuncts(clause.where()).forEach(this::narrowByProperty));
    for (boolean changed = true; changed; ) {
      changed = edges().stream().filter(this::narrow).count() > 0;
    }
  }

  static int size(QueryClause.Match clause) {
    return clause.paths().stream().mapToInt(path -> path.elements().size()).sum();
  }

  List<EdgeSlot> edges() {
    return paths.stream().flatMap(path -> path.edges.stream()).toList();
  }

  /** False if the schema rules out every match. */
  boolean isPossible() {
    return nodes.values().stream().noneMatch(node -> node.types.isEmpty())
        && edges().stream()
            .allMatch(
                edge -> edge.min() <= edge.max() && (edge.min() == 0 || !edge.ways.isEmpty()));
  }

  private void add(PathPattern pattern, int clause) {
    PathSlot path =
        new PathSlot(
            pattern, clause, pattern.nodes().stream().map(this::node).toList(), new ArrayList<>());
    for (PathPattern.EdgePart part : pattern.edges()) {
      path.edges.add(
          edge(part, path.nodes.get(path.edges.size()), path.nodes.get(path.edges.size() + 1)));
    }
    for (PathPattern.Element element : pattern.elements()) {
      if (element.properties() instanceof Expr.Parameter parameter) {
        throw parameter
            .at()
            .error(
                QueryException.Fault.MEANING,
                "A parameter cannot be the map of a pattern that is matched; name each property, as in {id: "
                    + parameter.at()
                    + ".id}");
      }
    }
    if (pattern.selector() != PathPattern.Selector.EVERY && path.edges.size() != 1) {
      throw pattern
          .at()
          .error(
              QueryException.Fault.UNSUPPORTED,
              "A shortest path takes a pattern of one relationship, such as (a)-[:KNOWS*]-(b)");
    } else if (pattern.name() != null) {
      scope.requireNew(pattern.at(), pattern.name());
      claim(pattern.at(), pattern.name());
    }
    paths.add(path);
  }

  private NodeSlot node(PathPattern.NodePart part) {
    String name = part.name() != null ? part.name() : compilation.unnamed();
    if (others.contains(name)) {
      throw twice(part.at(), name);
    }
    NodeSlot node =
        nodes.computeIfAbsent(name, absent -> new NodeSlot(name, outer(part, ValueKind.NODE)));
    node.places++;
    if (part.properties() instanceof Expr.MapOf map) {
      node.keys.addAll(map.entries().keySet());
    }
    Labels labels = part.labels();
    if (labels != null) {
      node.labels.add(labels);
      labels.names().stream()
          .filter(label -> model.catalog().findType(label.name()) == null)
          .forEach(
              label -> compilation.warn(label.at(), "label", label.name(), model.labelNames()));
    }
    return node;
  }

  private EdgeSlot edge(PathPattern.EdgePart part, NodeSlot left, NodeSlot right) {
    Bound outer = outer(part, part.hops() == null ? ValueKind.RELATIONSHIP : ValueKind.LIST);
    if (part.name() != null) {
      claim(part.at(), part.name());
    }
    Labels labels = part.labels();
    List<Labels.Named> named = labels == null ? List.of() : labels.names();
    for (Labels.Named type : named) {
      if (model.kinds().stream().noneMatch(kind -> kind.name().equals(type.name()))) {
        compilation.warn(type.at(), "relationship type", type.name(), model.typeNames());
      }
    }
    List<Way> ways = new ArrayList<>();
    for (EdgeKind kind : model.kinds()) {
      // What is also there in another form counts only where the pattern names it, or starts at it.
      boolean usual =
          kind.form() == EdgeKind.Form.JUNCTION
              ? named.stream().anyMatch(type -> type.name().equals(kind.name()))
              : kind.form() != EdgeKind.Form.ROLE
                  || part.hops() == null
                  || model.nodeTypes().contains(kind.holder());
      for (boolean forward :
          usual && (labels == null || labels.accepts(List.of(kind.name())))
              ? List.of(true, false)
              : List.<Boolean>of()) {
        if (kind.isSymmetric()
            || part.direction()
                != (forward ? PathPattern.Direction.LEFT : PathPattern.Direction.RIGHT)) {
          ways.add(new Way(kind, forward));
        }
      }
    }
    return new EdgeSlot(
        part.name() != null && outer == null ? part.name() : compilation.unnamed(),
        part,
        left,
        right,
        outer,
        ways);
  }

  private @Nullable Bound outer(PathPattern.Element element, ValueKind kind) {
    String name = element.name();
    Bound outer = name == null ? null : scope.find(name);
    if (outer != null && !outer.kind().mayBe(kind)) {
      throw element
          .at()
          .error(
              QueryException.Fault.MEANING,
              "'%s' is %s, so it cannot stand for %s here; choose another name"
                  .formatted(name, outer.kind(), kind));
    }
    return outer == null ? null : compilation.use(outer);
  }

  private void claim(Place at, String name) {
    if (nodes.containsKey(name) || !others.add(name)) {
      throw twice(at, name);
    }
  }

  private static QueryException twice(Place at, String name) {
    return at.error(
        QueryException.Fault.MEANING,
        "'" + name + "' stands for two different parts of the pattern; rename one");
  }

  private List<TypeDef> allowed(NodeSlot node) {
    List<TypeDef> types = new ArrayList<>(model.nodeTypes());
    // A relation of two roles is a node only where a label, or an earlier clause, says so.
    node.labels.stream()
        .flatMap(labels -> labels.names().stream())
        .map(label -> model.catalog().findType(label.name()))
        .filter(RelationDef.class::isInstance)
        .forEach(types::add);
    List<TypeDef> possible =
        node.outer == null || node.outer.facts().types().isEmpty()
            ? types
            : node.outer.facts().types();
    List<TypeDef> accepted =
        TypeDef.withSubtypes(possible).stream()
            .filter(
                type -> node.labels.stream().allMatch(labels -> labels.accepts(model.labels(type))))
            .toList();
    return TypeDef.common(accepted, accepted);
  }

  /**
   * Drops the ways and the types that do not fit each other, and returns whether there were any.
   */
  private boolean narrow(EdgeSlot edge) {
    if (edge.min() == 0) {
      return false;
    }
    boolean changed =
        edge.max() == 1
            && edge.ways.removeIf(
                way ->
                    TypeDef.common(edge.left.types, way.sources()).isEmpty()
                        || TypeDef.common(edge.right.types, way.targets()).isEmpty());
    changed |=
        narrow(edge.left, edge.ways.stream().flatMap(way -> way.sources().stream()).toList());
    return narrow(edge.right, edge.ways.stream().flatMap(way -> way.targets().stream()).toList())
        || changed;
  }

  private static boolean narrow(NodeSlot node, List<TypeDef> allowed) {
    List<TypeDef> before = node.types;
    node.types = TypeDef.common(before, allowed);
    return !node.types.containsAll(before);
  }

  /** No comparison holds for a property that a node lacks. */
  private void narrowByProperty(Expr condition) {
    if (condition instanceof Expr.Binary test) {
      for (Expr side : List.of(test.left(), test.right())) {
        if (side instanceof Expr.Property property
            && property.subject() instanceof Expr.Name name
            && nodes.containsKey(name.name())) {
          narrowByProperty(Objects.requireNonNull(nodes.get(name.name())), property.key());
        }
      }
    }
  }

  /** If no type has the property they all stay, so that the warning can name what they do have. */
  private void narrowByProperty(NodeSlot node, String key) {
    RowTypes rows = RowTypes.of(model.catalog());
    List<TypeDef> having =
        TypeDef.withSubtypes(node.types).stream()
            .filter(type -> rows.get(type).shape().indexOf(key) >= 0)
            .toList();
    node.types = having.isEmpty() ? node.types : TypeDef.common(having, having);
  }
}
