package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.model.GraphModel;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Labels;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.write.GraphWriter;
import dev.tuplegraph.language.internal.write.Growth;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds the patterns that {@code CREATE} or {@code MERGE} makes. A relationship that is a foreign
 * key or a role of a new node is stored with that node, after the nodes that it leads to.
 */
final class CreateBinder {

  /** A node or a relationship to make; a node has no ends. */
  static final class Part {
    final PathPattern.Element written;
    final Variable variable;
    final List<String> labels;
    final List<TypeDef> types;
    final List<Bound> ends;
    final List<EditBinder.Filler> fillers = new ArrayList<>();

    /** For a node, the relationships that are stored with it. */
    final List<Part> held = new ArrayList<>();

    Part(
        PathPattern.Element written,
        Variable variable,
        List<String> labels,
        List<TypeDef> types,
        List<Bound> ends) {
      this.written = written;
      this.variable = variable;
      this.labels = labels;
      this.types = types;
      this.ends = ends;
    }
  }

  private final Compilation compilation;
  private final NameScope scope;
  private final List<String> defined = new ArrayList<>();
  private final boolean merging;
  private final Map<Variable, Part> parts = new LinkedHashMap<>();

  /** The new variables are added to {@code scope}. */
  CreateBinder(Compilation compilation, NameScope scope, List<PathPattern> paths, boolean merging) {
    this.compilation = compilation;
    this.scope = scope;

    this.merging = merging;
    for (PathPattern path : paths) {
      if (path.selector() != PathPattern.Selector.EVERY) {
        throw meaning(path.at(), "A shortest path can be matched but not created");
      }
      List<Bound> nodes =
          path.nodes().stream().map(node -> node(node, path.edges().isEmpty())).toList();
      List<Bound> edges = new ArrayList<>();
      path.edges()
          .forEach(
              edge -> edges.add(edge(edge, nodes.get(edges.size()), nodes.get(edges.size() + 1))));
      if (path.name() != null) {
        defined.add(path.name());
        scope.define(
            path.at(),
            path.name(),
            PathValues.path(
                nodes, edges, Collections.<@Nullable Variable>nCopies(edges.size(), null)));
      }
    }
  }

  private static QueryException meaning(Place at, String reason) {
    return at.error(QueryException.Fault.MEANING, reason);
  }

  private Bound node(PathPattern.NodePart node, boolean alone) {
    Bound known = node.name() == null ? null : scope.find(node.name());
    Labels labels = node.labels();
    if (known != null
        && (alone
            || labels != null
            || node.properties() != null
            || !known.kind().mayBe(ValueKind.NODE))) {
      throw meaning(
          node.at(),
          "'"
              + node.name()
              + "' is defined already; to join that node give its name alone, and to change it use SET");
    } else if (known != null) {
      return compilation.use(known);
    } else if (labels != null && !labels.isConjunction()) {
      throw meaning(node.at(), "A new node needs plain labels, without |, ! or %");
    }
    List<Labels.Named> named = labels == null ? List.of() : labels.names();
    for (Labels.Named label : named) {
      if (compilation.model.catalog().findType(label.name()) == null) {
        compilation.lacking.add(
            label
                .at()
                .locate(
                    Growth.unknown(
                        "The schema", "label", label.name(), compilation.model.labelNames())));
      }
    }
    List<String> names = named.stream().map(Labels.Named::name).toList();
    TypeDef type = Growth.typeOf(compilation.model.catalog(), names);
    return add(
        new Part(
            node, compilation.value(), names, type == null ? List.of() : List.of(type), List.of()),
        ValueKind.NODE);
  }

  private Bound edge(PathPattern.EdgePart edge, Bound left, Bound right) {
    if (edge.name() != null) {
      scope.requireNew(edge.at(), edge.name());
    }
    if (!(edge.labels() instanceof Labels.Named type) || edge.hops() != null) {
      throw meaning(
          edge.at(), "A new relationship needs exactly one type and no length, as in -[:KNOWS]->");
    } else if (edge.direction() == PathPattern.Direction.EITHER && !merging) {
      throw meaning(
          edge.at(), "A new relationship needs one direction; write -[...]-> or <-[...]-");
    }
    GraphModel model = compilation.model;
    if (model.kinds().stream().noneMatch(kind -> kind.name().equals(type.name()))
        && model.catalog().findType(type.name()) == null) {
      compilation.lacking.add(
          type.at()
              .locate(
                  Growth.unknown(
                      "The schema", "relationship type", type.name(), model.typeNames())));
    }
    boolean leftwards =
        edge.direction() == PathPattern.Direction.LEFT
            || (edge.direction() == PathPattern.Direction.EITHER
                && !mayLead(type.name(), left, right)
                && mayLead(type.name(), right, left));
    List<Bound> ends = leftwards ? List.of(right, left) : List.of(left, right);
    List<TypeDef> types =
        model.kinds().stream()
            .filter(kind -> kind.hasLinks() && kind.name().equals(type.name()))
            .map(EdgeKind::holder)
            .toList();
    Part part = new Part(edge, compilation.value(), List.of(type.name()), types, ends);
    Part start = partOf(ends.get(0));
    if (start != null
        && !start.types.isEmpty()
        && model.heldBy(start.types.get(0), type.name()) != null) {
      start.held.add(part);
    }
    return add(part, ValueKind.RELATIONSHIP);
  }

  private boolean mayLead(String type, Bound start, Bound end) {
    return compilation.model.kinds().stream()
        .anyMatch(
            kind ->
                kind.name().equals(type) && mayBe(start, kind.starts()) && mayBe(end, kind.ends()));
  }

  private static boolean mayBe(Bound node, List<TypeDef> types) {
    return node.facts().types().isEmpty() || !TypeDef.common(node.facts().types(), types).isEmpty();
  }

  private Bound add(Part part, ValueKind kind) {
    PathPattern.Element written = part.written;
    Expr properties = written.properties();
    if (written.where() != null) {
      throw meaning(written.at(), "WHERE cannot stand in a pattern that is created");
    } else if (properties != null) {
      EditBinder.Filler filler =
          new EditBinder(new ExprBinder(compilation, scope)).filler(properties, part.types);
      part.fillers.add(merging ? new MergedValues(filler, part.types) : filler);
      // A null in a pattern gives no value, so a default applies, where SET stores the null.
      part.fillers.add((tuple, given) -> given.values().removeIf(Objects::isNull));
    }
    parts.put(part.variable, part);
    Bound value = Bound.variable(part.variable, kind, part.types, ValueKind.ANY);
    if (written.name() != null) {
      scope.names.put(written.name(), value);
      defined.add(written.name());
    }
    return value;
  }

  private @Nullable Part partOf(@Nullable Bound value) {
    return value != null && value.reads().size() == 1
        ? parts.get(value.reads().iterator().next())
        : null;
  }

  EarlyEdits earlyEdits() {
    NameScope before = scope.copy();
    defined.forEach(before.names::remove);
    return new EarlyEdits(compilation, before, scope, this::partOf);
  }

  List<Variable> created() {
    return List.copyOf(parts.keySet());
  }

  List<WriteBinder.Action> actions() {
    List<WriteBinder.Action> actions = new ArrayList<>();
    Set<Part> waiting = new LinkedHashSet<>(parts.values());
    parts.values().forEach(part -> part.held.forEach(waiting::remove));
    while (!waiting.isEmpty()) {
      Part next = waiting.stream().filter(part -> isReady(part, waiting)).findFirst().orElse(null);
      if (next == null) {
        // New nodes refer to each other in a circle, so one gets its references afterwards.
        next = waiting.stream().filter(part -> !part.held.isEmpty()).findFirst().orElseThrow();
        List<Part> late =
            next.held.stream().filter(edge -> waiting.contains(partOf(edge.ends.get(1)))).toList();
        next.held.removeAll(late);
        waiting.addAll(late);
      }
      waiting.remove(next);
      actions.add(EditBinder.located(next.written.at(), action(next)));
    }
    return actions;
  }

  private boolean isReady(Part part, Set<Part> waiting) {
    return Stream.concat(part.ends.stream(), part.held.stream().map(edge -> edge.ends.get(1)))
        .noneMatch(end -> waiting.contains(partOf(end)));
  }

  private static WriteBinder.Action action(Part part) {
    if (!part.ends.isEmpty()) {
      return (writer, tuple) ->
          tuple.set(
              part.variable,
              writer.connect(
                  part.labels.get(0),
                  end(part, 0, tuple),
                  end(part, 1, tuple),
                  properties(part, tuple)));
    }
    return (writer, tuple) -> {
      Map<String, List<NodeId>> held = new LinkedHashMap<>();
      for (Part edge : part.held) {
        GraphWriter.requireNone(edge.labels.get(0), properties(edge, tuple));
        held.computeIfAbsent(edge.labels.get(0), absent -> new ArrayList<>())
            .add(end(edge, 1, tuple));
      }
      NodeId node = writer.createNode(part.labels, properties(part, tuple), held);
      tuple.set(part.variable, node);
      part.held.forEach(
          edge ->
              tuple.set(
                  edge.variable,
                  new EdgeId(edge.labels.get(0), node.key(), end(edge, 1, tuple).key())));
    };
  }

  private static Map<String, @Nullable Object> properties(Part part, Tuple tuple) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    part.fillers.forEach(filler -> filler.fill(tuple, properties));
    return properties;
  }

  private static NodeId end(Part edge, int which, Tuple tuple) {
    Object end = edge.ends.get(which).read(tuple);
    if (end instanceof NodeId node) {
      return node;
    }
    throw Entities.expected("a node at each end of the new relationship", end);
  }
}
