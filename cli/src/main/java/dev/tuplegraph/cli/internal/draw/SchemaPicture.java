package dev.tuplegraph.cli.internal.draw;

import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.RoleDefinition;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableDefinition;
import java.util.ArrayList;
import java.util.List;

/** Draws tables as boxes, plain edges as arrows, and every other relation as a node of its own. */
public final class SchemaPicture {
  private SchemaPicture() {}

  public static Diagram of(Schema schema) {
    Diagram diagram = new Diagram();
    for (TableDefinition table : schema.tables()) {
      List<String> key = table.primaryKey().stream().map(ColumnDefinition::name).toList();
      diagram.shape(table.name(), lines(table.name(), table.columns(), key), false);
      table.supertype().ifPresent(parent -> diagram.arrow(table.name(), parent, "is a", true));
      table
          .foreignKeys()
          .forEach(
              fk -> diagram.arrow(table.name(), fk.references(), String.join(", ", fk.on()), true));
    }
    for (RelationDefinition relation : schema.relations()) {
      List<? extends RoleDefinition> roles = relation.roles();
      if (isPlainEdge(schema, relation)) {
        String label = String.join(", ", lines(relation.name(), relation.columns(), List.of()));
        for (String from : roles.get(0).playerTypes()) {
          roles.get(1).playerTypes().forEach(to -> diagram.arrow(from, to, label, false));
        }
      } else {
        diagram.shape(relation.name(), lines(relation.name(), relation.columns(), List.of()), true);
        for (RoleDefinition role : roles) {
          role.playerTypes()
              .forEach(type -> diagram.arrow(relation.name(), type, role.name(), false));
        }
      }
    }
    return diagram;
  }

  /** Whether an arrow says it all: one player each in "from" and "to", and no role of its own. */
  static boolean isPlainEdge(Schema schema, RelationDefinition relation) {
    return relation.roles().stream()
            .map(RoleDefinition::name)
            .toList()
            .equals(List.of("from", "to"))
        && relation.roles().stream()
            .allMatch(role -> role.minPlayers() == 1 && role.maxPlayers() == 1)
        && schema.relations().stream()
            .flatMap(other -> other.roles().stream())
            .noneMatch(role -> role.playerTypes().contains(relation.name()));
  }

  private static List<String> lines(
      String name, List<? extends ColumnDefinition> columns, List<String> key) {
    List<String> lines = new ArrayList<>(List.of(name));
    for (ColumnDefinition column : columns) {
      lines.add(
          column.name()
              + ": "
              + column.type().name()
              + (key.contains(column.name()) ? " (key)" : ""));
    }
    return lines;
  }
}
