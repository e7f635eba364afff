package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Pointer;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.JsonMember;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a name means for the nodes of a variable. In this order, it is a stored or computed column,
 * a relation's id, or an association to one node; with a dot it goes through such an association,
 * or into a JSON or map column. A name that only some of the variable's types have is null in the
 * others.
 */
final class NodeNames {
  private static final int MAX_STEPS = 100;

  private final Binding binding;
  private final Map<List<Object>, Variable> followed = new HashMap<>();

  /** An association of the nodes of a variable. */
  record Associated(Variable variable, List<Route> routes) {
    List<TypeDef> targets() {
      return routes.stream().flatMap(route -> route.targets().stream()).distinct().toList();
    }

    /** Whether it leads from relations to players that are seen even if they are soft-deleted. */
    boolean withDeleted() {
      return variable.withDeleted()
          && routes.stream()
              .allMatch(route -> route.back() == null && route.onward() instanceof Pointer.ByRole);
    }

    /** Has a variable for its targets read what the way back from them needs. */
    Variable prepared(Variable target) {
      if (routes.stream()
          .anyMatch(route -> route.onward() == null && route.back() instanceof Pointer.ByRole)) {
        target.needPlayers();
      }
      return target;
    }

    boolean isSingle() {
      return routes.stream().allMatch(Route::single);
    }
  }

  NodeNames(Binding binding) {
    this.binding = binding;
  }

  /** The variable's node itself, as a {@link NodeRef}. */
  Reference itself(Variable variable, String text) {
    return Reference.toNode(text, variable, binding.types());
  }

  /**
   * Resolves a name.
   *
   * @param text the whole name as it was written, of which {@code name} is the end
   * @param alsoKnown further names to suggest in place of an unknown one
   */
  Reference resolve(Variable variable, String name, String text, Set<String> alsoKnown) {
    Reference own = OwnColumns.find(binding.types(), variable, name, text);
    if (own != null) {
      return own;
    }
    Associated whole = find(variable, name);
    if (whole != null) {
      return itself(follow(whole, name), text);
    }
    for (int dot = firstDot(name); dot > 0; dot = name.indexOf('.', dot + 1)) {
      String head = name.substring(0, dot);
      String rest = name.substring(dot + 1);
      Reference column = OwnColumns.find(binding.types(), variable, head, head);
      Field<Tuple> member = column == null ? null : JsonMember.inside(column.field(), rest);
      Associated association =
          member != null && !Routes.isDeclared(variable, head) ? null : find(variable, head);
      if (association != null) {
        return resolve(follow(association, head), rest, text, Set.of());
      } else if (member != null) {
        return new Reference(text, List.of(variable), null, member);
      }
    }
    throw unknown(variable, name, alsoKnown);
  }

  /** Resolves the name of an association, which may begin with associations to one node. */
  Associated association(Variable variable, String name) {
    Associated whole = find(variable, name);
    if (whole != null) {
      return whole;
    }
    for (int dot = firstDot(name); dot > 0; dot = name.indexOf('.', dot + 1)) {
      Associated first = find(variable, name.substring(0, dot));
      if (first != null) {
        return association(follow(first, name.substring(0, dot)), name.substring(dot + 1));
      }
    }
    throw Names.unknown(
        variable.describe(), "association", name, Routes.names(binding.catalog(), variable));
  }

  private @Nullable Associated find(Variable variable, String name) {
    List<Route> routes = Routes.named(binding.catalog(), variable, name);
    for (Route route : routes) {
      if (route.back() == null && route.onward() instanceof Pointer.ByRole) {
        variable.needPlayers();
      } else if (route.owner() instanceof TableDef && isByUniqueKey(route)) {
        variable.needColumns();
      } else if (route.owner() instanceof TableDef) {
        variable.needForeignKeys();
      }
    }
    return routes.isEmpty() ? null : new Associated(variable, routes);
  }

  private static boolean isByUniqueKey(Route route) {
    return Stream.of(route.back(), route.onward())
        .anyMatch(
            pointer -> pointer instanceof Pointer.ByKey key && key.key().targetIndex() != null);
  }

  /** The variable for the one node under an association. Names that share the step share it. */
  private Variable follow(Associated association, String name) {
    Variable from = association.variable;
    if (!association.isSingle()) {
      boolean role = association.routes.get(0).back() == null;
      throw new InvalidInputException(
          "'%s' of %s %s, so it has no single value; use has, countOf or include, or step to them"
              .formatted(
                  name, from.describe(), role ? "can have several players" : "leads to many rows"));
    }
    return followed.computeIfAbsent(
        List.of(from, association.routes),
        key ->
            association.prepared(
                binding.variable(
                    "",
                    association.targets(),
                    association.withDeleted(),
                    new Derivation.Follow(from, association.routes))));
  }

  private static int firstDot(String name) {
    if (name.chars().filter(c -> c == '.').count() > MAX_STEPS) {
      throw new LimitExceededException(
          "A column name follows more than the limit of " + MAX_STEPS + " associations");
    }
    return name.indexOf('.');
  }

  private SchemaException unknown(Variable variable, String name, Set<String> alsoKnown) {
    Set<String> associations = Routes.names(binding.catalog(), variable);
    String head = name.substring(0, Math.max(0, name.indexOf('.')));
    Reference column = OwnColumns.find(binding.types(), variable, head, head);
    if (column != null) {
      return new SchemaException(
          "Column '%s' of %s is %s, so it has no '%s'; a dot follows an association, or a JSON or map column"
              .formatted(
                  head,
                  variable.describe(),
                  column.field().type().name(),
                  name.substring(head.length() + 1)));
    } else if (!head.isEmpty() && !associations.isEmpty()) {
      return Names.unknown(variable.describe(), "association", head, associations);
    }
    Set<String> known = new LinkedHashSet<>(alsoKnown);
    for (TypeDef type : TypeDef.withSubtypes(variable.types())) {
      if (type instanceof RelationDef relation) {
        known.add("id");
        relation.roles().forEach(role -> known.add(role.name()));
      }
      known.addAll(binding.types().get(type).shape().columns());
    }
    return Names.unknown(variable.describe(), "column", name, known);
  }
}
