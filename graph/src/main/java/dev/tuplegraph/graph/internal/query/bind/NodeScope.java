package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Field;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names are those of one node. At the end of a walk, the walk and its degrees add some. */
final class NodeScope extends Scope {
  private static final String START = "~start";
  static final String DEPTH = "~depth";

  private final Variable node;
  private final @Nullable Walk walk;
  private final Map<String, Reference> added;

  /**
   * The variable that holds whole walks, the types that they start at, and that of their start if
   * they share one.
   */
  record Walk(Variable trail, List<TypeDef> starts, @Nullable Variable start) {}

  NodeScope(Binding binding, Variable node) {
    this(binding, node, null, Map.of());
  }

  NodeScope(Binding binding, Variable node, @Nullable Walk walk, Map<String, Reference> added) {
    super(binding);
    this.node = node;
    this.walk = walk;
    this.added = added;
  }

  Variable node() {
    return node;
  }

  @Override
  String describe() {
    return node.describe();
  }

  @Override
  Reference name(String name) {
    Reference extra = added.get(name);
    if (extra != null) {
      return extra;
    } else if (walk == null
        || TypeDef.withSubtypes(node.types()).stream()
            .anyMatch(type -> type.findColumn(name) != null)) {
      return binding.names().resolve(node, name, name, added.keySet());
    } else if (name.equals(DEPTH)) {
      return depth();
    } else if (name.equals(START)) {
      return binding.names().itself(start(walk), name);
    } else if (name.startsWith(START + ".")) {
      return binding
          .names()
          .resolve(start(walk), name.substring(START.length() + 1), name, Set.of());
    }
    return binding.names().resolve(node, name, name, added.keySet());
  }

  @Override
  NodeNames.Associated association(String name) {
    return walk != null && name.startsWith(START + ".")
        ? binding.names().association(start(walk), name.substring(START.length() + 1))
        : binding.names().association(node, name);
  }

  /** The number of steps that the walk has taken. */
  Reference depth() {
    Variable trail = Objects.requireNonNull(walk).trail;
    binding.needTrails();
    Field<Tuple> depth =
        new Field<>(
            Types.LONG,
            tuple -> tuple.value(trail) instanceof Trail t ? Long.valueOf(t.steps()) : null);
    return new Reference(DEPTH, List.of(trail), null, depth);
  }

  private Variable start(Walk of) {
    if (of.start != null) {
      return of.start;
    }
    binding.needTrails();
    return binding.derived(of.starts, new Derivation.Start(of.trail));
  }

  /** The names that tell its nodes apart: a table's primary key, or else the node itself. */
  List<Reference> identity() {
    if (node.types().size() != 1) {
      return List.of(binding.names().itself(node, "the node"));
    } else if (node.types().get(0) instanceof TableDef table) {
      return table.primaryKey().stream()
          .map(column -> binding.names().resolve(node, column.name(), column.name(), Set.of()))
          .toList();
    }
    return List.of(binding.names().resolve(node, Reference.ID, Reference.ID, Set.of()));
  }
}
