package dev.tuplegraph.schema.internal.step;

import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.draft.ForeignKeyDraft;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.draft.RelationDraft;
import dev.tuplegraph.schema.internal.draft.RoleDraft;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import dev.tuplegraph.schema.internal.draft.TypeDraft;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Edits of whole tables and relations. */
public final class TypeEdits {
  private TypeEdits() {}

  /** Renames a type wherever it is mentioned. Its stored name stays, so no key changes. */
  public static void rename(SchemaDraft schema, TypeDraft type, String to) {
    String from = type.name;
    schema.requireFree(to);
    type.name = to;
    for (TableDraft table : schema.tables()) {
      if (from.equals(table.parent)) {
        table.parent = to;
      }
      for (ForeignKeyDraft key : table.foreignKeys) {
        if (key.target.equals(from)) {
          key.target = to;
          if (key.label == null) {
            renameJunctionEnd(schema, table, from, to);
          }
        }
      }
    }
    for (TableDraft table : schema.tables()) {
      table.junctions.replaceAll(
          j -> j.through().equals(from) ? new TableDraft.Junction(j.name(), to, j.to()) : j);
    }
    for (RelationDraft relation : schema.relations()) {
      relation.roles.forEach(role -> Collections.replaceAll(role.players, from, to));
    }
  }

  /** Follows a change in the default name of a junction's foreign key. */
  static void renameJunctionEnd(SchemaDraft schema, TableDraft through, String from, String to) {
    for (TableDraft table : schema.tables()) {
      table.junctions.replaceAll(
          j ->
              j.through().equals(through.name) && j.to().equals(from)
                  ? new TableDraft.Junction(j.name(), j.through(), to)
                  : j);
    }
  }

  /** Removes a type that nothing else depends on, with the associations that lead through it. */
  public static void drop(SchemaDraft schema, TypeDraft type) {
    schema.types.remove(type);
    List<String> users = new ArrayList<>();
    for (TableDraft table : schema.tables()) {
      table.junctions.removeIf(junction -> junction.through().equals(type.name));
      if (type.name.equals(table.parent)) {
        users.add("its subtype '" + table.name + "' (dropTable)");
      }
      table.foreignKeys.stream()
          .filter(key -> key.target.equals(type.name))
          .forEach(key -> users.add("the " + key + " of " + table + " (dropForeignKey)"));
    }
    for (RelationDraft relation : schema.relations()) {
      relation.roles.stream()
          .filter(role -> role.players.contains(type.name))
          .forEach(
              role ->
                  users.add(
                      "role '"
                          + role.name
                          + "' of "
                          + relation
                          + " (dropPlayerType or dropRelation)"));
    }
    if (!users.isEmpty()) {
      throw new SchemaException(
          type + " is still needed by " + String.join(", ", users) + "; drop those first");
    }
  }

  static void renameRole(RelationDraft relation, String from, String to) {
    relation.role(from).name = to;
    relation.indexes.forEach(index -> index.parts = renamed(index.parts, from, to));
  }

  static void dropRole(RelationDraft relation, String name) {
    relation.roles.remove(relation.role(name));
    KeyEdits.requireUnindexed(relation, name);
  }

  static void addPlayerType(RelationDraft relation, String role, String type) {
    alike(relation, role).forEach(changed -> changed.players.add(type));
  }

  static void dropPlayerType(RelationDraft relation, String role, String type) {
    for (RoleDraft changed : alike(relation, role)) {
      if (!changed.players.remove(type)) {
        throw Names.unknown(
            "role '" + role + "' of " + relation, "player type", type, changed.players);
      }
    }
  }

  /** The roles of a symmetric relation must stay alike, so they change together. */
  private static List<RoleDraft> alike(RelationDraft relation, String name) {
    RoleDraft role = relation.role(name);
    return relation.symmetric ? relation.roles : List.of(role);
  }

  /** Gives a role the cardinality and delete rule of {@code wanted}. */
  static void alterRole(RelationDraft relation, RoleDraft wanted) {

    if (!wanted.players.isEmpty()) {
      throw new SchemaException(
          "alterRole keeps the player types; use addPlayerType or dropPlayerType");
    }
    for (RoleDraft changed : alike(relation, wanted.name)) {
      changed.min = wanted.min;
      changed.max = wanted.max;
      changed.maxPerPlayer = wanted.maxPerPlayer;
      changed.onDelete = wanted.onDelete;
    }
  }

  static List<String> renamed(List<String> names, String from, String to) {
    return names.stream().map(name -> name.equals(from) ? to : name).toList();
  }
}
