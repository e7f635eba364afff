package dev.tuplegraph.language.internal.write;

import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.model.GraphModel;
import dev.tuplegraph.language.internal.model.PropertyTypes;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Generated;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.draft.RelationDraft;
import dev.tuplegraph.schema.internal.draft.RoleDraft;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import dev.tuplegraph.schema.internal.draft.TypeDraft;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what a write lacks in the schema, and asks for it or refuses the write. */
public final class Growth {
  private static final List<String> ENDS = List.of("from", "to");

  private final Execution run;
  private final Catalog catalog;

  Growth(Execution run) {
    this.run = run;
    this.catalog = run.view().catalog();
  }

  /** The error for a name that a write may not add. */
  public static QueryException unknown(
      String owner, String what, String name, Collection<String> known) {
    return new QueryException(
        QueryException.Fault.UNKNOWN_NAME,
        "%s has no %s '%s'%s%s To add it, turn growth on: --grow, or growing() in Java"
            .formatted(
                owner,
                what,
                name,
                Names.hint(name, known),
                Names.hint(name, known).endsWith("?") ? "" : "."),
        0,
        0);
  }

  /** The one type whose nodes have these labels, or null if the schema lacks it. */
  public static @Nullable TypeDef typeOf(Catalog catalog, List<String> labels) {
    List<String> names = labels.isEmpty() ? List.of(GraphModel.UNLABELLED) : labels;
    return names.stream()
        .map(catalog::findType)
        .filter(
            type ->
                type != null
                    && names.stream()
                        .map(catalog::findType)
                        .allMatch(other -> other != null && type.isA(other)))
        .findFirst()
        .orElse(null);
  }

  /** The type of a new node. A label that is new beside known ones becomes their subtype. */
  TypeDef nodeType(List<String> labels) {
    TypeDef type = typeOf(catalog, labels);
    if (type != null) {
      return type;
    }
    List<String> known = labels.stream().filter(label -> catalog.findType(label) != null).toList();
    List<String> unknown =
        labels.stream().filter(label -> !known.contains(label)).distinct().toList();
    TypeDef parent = known.isEmpty() ? null : typeOf(catalog, known);
    if (!run.grows() && labels.isEmpty()) {
      throw new QueryException(
          QueryException.Fault.UNKNOWN_NAME,
          "A new node needs a label, unless growth is on: --grow, or growing() in Java",
          0,
          0);
    } else if (!run.grows() && !unknown.isEmpty()) {
      throw unknown("The schema", "label", unknown.get(0), run.model().labelNames());
    } else if (unknown.size() > 1 || (!known.isEmpty() && !(parent instanceof TableDef))) {
      throw new QueryException(
          QueryException.Fault.UNSUPPORTED,
          "A node is a row of one table, so it has the labels %s only if one is a subtype of the others; create a node with the widest label first, or keep the rest in a property"
              .formatted(labels),
          0,
          0);
    }
    String name = labels.isEmpty() ? GraphModel.UNLABELLED : unknown.get(0);
    throw new Lacking(
        schema ->
            List.of("added " + addTable(schema, name, parent == null ? null : parent.name())));
  }

  static TableDraft addTable(SchemaDraft schema, String name, @Nullable String parent) {
    TableDraft table = new TableDraft(name);
    table.parent = parent;
    if (parent == null) {
      table.declareColumn(GraphModel.GROWN_KEY, Types.LONG).generated = Generated.AUTO_INCREMENT;
      table.declarePrimaryKey(List.of(GraphModel.GROWN_KEY));
    }
    schema.add(table);
    return table;
  }

  /** The kind of a new relationship that is no foreign key or role of its start. */
  EdgeKind linkKind(String name, TypeDef start, TypeDef end, Set<String> properties) {
    TypeDef type = catalog.findType(name);
    EdgeKind kind = run.model().linksOf(type);
    if (kind == null && type != null) {
      throw new QueryException(
          QueryException.Fault.UNSUPPORTED,
          type instanceof RelationDef relation
              ? "%s does not have two roles; create it as a node, as in (r:%s)-[:%s]->(player)"
                  .formatted(type, name, relation.roles().get(0).name())
              : "'%s' is a label, and labels and relationship types share their names; choose another"
                  .formatted(name),
          0,
          0);
    } else if (kind == null && !run.grows()) {
      throw unknownType(name, start);
    } else if (kind == null) {
      // Roles and columns share their names.
      List<String> roles = Collections.disjoint(ENDS, properties) ? ENDS : List.of("_from", "_to");
      List<String> players = List.of(start.root().name(), end.root().name());
      throw new Lacking(schema -> List.of("added " + addRelation(schema, name, roles, players)));
    }
    if (run.grows() && type instanceof RelationDef relation && !relation.symmetric()) {
      allowPlayer(Hops.ends(relation).get(0), start);
      allowPlayer(Hops.ends(relation).get(1), end);
    }
    return kind;
  }

  private QueryException unknownType(String name, TypeDef start) {
    return run.model().kinds().stream()
        .filter(kind -> kind.name().equals(name))
        .findFirst()
        .map(
            kind ->
                GraphWriter.refusal(
                    QueryException.Fault.MEANING,
                    "'%s' leads from %s, not from %s; check the arrow's direction"
                        .formatted(name, kind.holder(), start)))
        .orElseGet(() -> unknown("The schema", "relationship type", name, run.model().typeNames()));
  }

  private static RelationDraft addRelation(
      SchemaDraft schema, String name, List<String> roles, List<String> players) {
    RelationDraft relation = new RelationDraft(name);
    for (int i = 0; i < roles.size(); i++) {
      relation.roles.add(new RoleDraft(roles.get(i)));
      relation.roles.get(i).players.add(players.get(i));
    }
    schema.add(relation);
    return relation;
  }

  /** A role between declared tables alone is a constraint, which growth leaves as it is. */
  private static void allowPlayer(RoleDef role, TypeDef player) {
    if (!role.accepts(player)
        && (GraphModel.isGrown(role.relation()) || GraphModel.isGrown(player))) {
      throw new Lacking(
          schema -> {
            schema
                .relation(role.relation().name())
                .role(role.name())
                .players
                .add(player.root().name());
            return List.of("let " + player.root() + " play " + role);
          });
    }
  }

  /** Properties as the columns of a type. Null for one that the type lacks is left out. */
  Row columns(TypeDef type, Map<String, ? extends @Nullable Object> properties) {
    Map<String, @Nullable Object> columns = new LinkedHashMap<>();
    Map<String, ColumnType<?>> lacking = new LinkedHashMap<>();
    properties.forEach(
        (name, value) -> {
          ColumnDef column = type.findColumn(name);
          Object written =
              PropertyTypes.written(column == null ? Types.JSON : column.type(), value);
          if (column != null || RowTypes.of(catalog).get(type).shape().indexOf(name) >= 0) {
            columns.put(name, written);
          } else if (value != null && !run.grows()) {
            throw unknown(
                capital(type), "property", name, run.model().propertyNames(List.of(type)));
          } else if (value != null) {
            lacking.put(name, PropertyTypes.inferred(value));
          }
          if (column != null && value != null && run.grows() && GraphModel.isGrown(type)) {
            ColumnWidening.check(run, type, column, value);
          }
        });
    if (!lacking.isEmpty()) {
      throw new Lacking(
          schema ->
              lacking.entrySet().stream()
                  .map(each -> addColumn(schema, type.name(), each.getKey(), each.getValue()))
                  .toList());
    }
    return Row.from(columns);
  }

  static String addColumn(SchemaDraft schema, String owner, String name, ColumnType<?> columnType) {
    TypeDraft type = schema.type(owner);
    for (TypeDraft relative : schema.family(type)) {
      if (relative.findColumn(name) != null) {
        throw new QueryException(
            QueryException.Fault.UNSUPPORTED,
            "'%s' is a column of the subtype %s, so growth cannot add it to %s; move it there in a migration"
                .formatted(name, relative, type),
            0,
            0);
      }
    }
    if (type instanceof RelationDraft relation && relation.findRole(name) != null) {
      throw new QueryException(
          QueryException.Fault.UNSUPPORTED,
          "'%s' is a role of %s, so it cannot be a property too; choose another name"
              .formatted(name, type),
          0,
          0);
    }
    type.lateColumns |= type instanceof RelationDraft && type.columns.isEmpty();
    type.declareColumn(name, columnType);
    return "added column '%s' (%s) to %s".formatted(name, columnType.name(), type);
  }

  /** A type as the beginning of a sentence. */
  public static String capital(TypeDef type) {
    return "The " + type;
  }
}
