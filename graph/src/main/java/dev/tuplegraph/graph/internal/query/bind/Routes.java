package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.query.plan.Pointer;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.schema.internal.catalog.Association;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the name of an association means. A table's declared associations and a relation's roles
 * come first. After them, the relations that a node can take part in are associations too:
 *
 * <ul>
 *   <li>an edge's name leads to the nodes at its other end;
 *   <li>{@code relation.role} leads to the relations in which the node has that role. The role's
 *       name alone does too, and so does the relation's, where only one role can be meant.
 * </ul>
 */
final class Routes {
  private Routes() {}

  /** A route for each of the variable's types that has such an association; subtypes come first. */
  static List<Route> named(Catalog catalog, Variable variable, String name) {
    List<Route> routes = new ArrayList<>();
    for (TypeDef type : TypeDef.withSubtypes(variable.types())) {
      Route route = declared(type, name);
      route = route != null ? route : throughRelation(catalog, type, name);
      if (route != null && !isInherited(route, routes)) {
        routes.add(0, route);
      }
    }
    return routes;
  }

  private static boolean isInherited(Route route, List<Route> earlier) {
    return earlier.stream()
        .filter(above -> route.owner().isA(above.owner()))
        .findFirst()
        .filter(
            above ->
                Objects.equals(route.back(), above.back())
                    && Objects.equals(route.onward(), above.onward()))
        .isPresent();
  }

  /** Whether one of the variable's types declares an association or a role of this name. */
  static boolean isDeclared(Variable variable, String name) {
    return TypeDef.withSubtypes(variable.types()).stream()
        .anyMatch(type -> declared(type, name) != null);
  }

  /** The names to suggest in place of an unknown one. */
  static Set<String> names(Catalog catalog, Variable variable) {
    Set<String> names = new LinkedHashSet<>();
    for (TypeDef type : TypeDef.withSubtypes(variable.types())) {
      if (type instanceof TableDef table) {
        names.addAll(table.associations().keySet());
      } else {
        ((RelationDef) type).roles().forEach(role -> names.add(role.name()));
      }
      for (RoleDef role : catalog.rolesPlayedBy(type)) {
        names.add(role.relation().roles().size() == 2 ? role.relation().name() : fullName(role));
      }
    }
    return names;
  }

  private static @Nullable Route declared(TypeDef type, String name) {
    if (type instanceof RelationDef relation) {
      RoleDef role = relation.findRole(name);
      return role == null
          ? null
          : new Route(type, null, new Pointer.ByRole(role), role.maxPlayers() == 1);
    }
    Association association = ((TableDef) type).associations().get(name);
    if (association == null) {
      return null;
    }
    Pointer key = new Pointer.ByKey(association.key());
    ForeignKeyDef onward = association.onward();
    return association.kind() == Association.Kind.BELONGS_TO
        ? new Route(type, null, key, true)
        : new Route(
            type, key, onward == null ? null : new Pointer.ByKey(onward), association.single());
  }

  private static @Nullable Route throughRelation(Catalog catalog, TypeDef type, String name) {
    List<RoleDef> played = catalog.rolesPlayedBy(type);
    List<RoleDef> meant =
        played.stream().filter(role -> role.relation().name().equals(name)).toList();
    if (!meant.isEmpty() && meant.get(0).relation().roles().size() == 2) {
      List<RoleDef> ends = Hops.ends(meant.get(0).relation());
      RoleDef near = ends.get(meant.contains(ends.get(0)) ? 0 : 1);
      RoleDef far = ends.get(1 - ends.indexOf(near));
      return new Route(
          type,
          new Pointer.ByRole(near),
          new Pointer.ByRole(far),
          near.maxPerPlayer() == 1 && far.maxPlayers() == 1);
    } else if (meant.isEmpty()) {
      meant =
          played.stream()
              .filter(role -> fullName(role).equals(name) || role.name().equals(name))
              .toList();
    }
    if (meant.size() > 1) {
      throw new InvalidInputException(
          "'%s' of %s can mean several roles; write one of %s"
              .formatted(name, type, meant.stream().map(Routes::fullName).toList()));
    }
    return meant.isEmpty()
        ? null
        : new Route(type, new Pointer.ByRole(meant.get(0)), null, meant.get(0).maxPerPlayer() == 1);
  }

  private static String fullName(RoleDef role) {
    return role.relation().name() + "." + role.name();
  }
}
