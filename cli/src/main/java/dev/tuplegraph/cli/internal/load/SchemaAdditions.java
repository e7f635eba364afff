package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.Headings;
import dev.tuplegraph.cli.internal.json.Json;
import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Schema;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Adds tables, relations, columns and player types to a schema, by way of its JSON form. */
final class SchemaAdditions {
  private final Schema before;
  private final ObjectNode json;

  SchemaAdditions(Schema before) {
    this.before = before;
    this.json = (ObjectNode) Json.MAPPER.readTree(before.toJson());
  }

  /** Declares the table, unless it exists. */
  void table(String name, String key, ColumnType<?> keyType) {
    if (!before.hasTable(name)) {
      ObjectNode table = json.withObjectProperty("tables").putObject(name);
      table.putObject("columns").put(key, keyType.name());
      table.putArray("primaryKey").add(key);
    }
  }

  /** Adds the columns that the table lacks. */
  void tableColumns(String name, Map<String, ColumnType<?>> columns) {
    addColumns(
        "tables", name, before.hasTable(name) ? before.table(name).columns() : List.of(), columns);
  }

  /** Adds the columns that the relation lacks. */
  void relationColumns(String name, Map<String, ColumnType<?>> columns) {
    addColumns(
        "relations",
        name,
        before.hasRelation(name) ? before.relation(name).columns() : List.of(),
        columns);
  }

  /** Declares the relation and the role as needed, and lets these types play it too. */
  void players(String relation, String role, Set<String> types) {
    ObjectNode roles = type("relations", relation).withObjectProperty("roles");
    ObjectNode owner = roles.get(role) instanceof ObjectNode detailed ? detailed : null;
    ArrayNode players =
        owner != null ? owner.withArrayProperty("players") : roles.withArrayProperty(role);
    List<String> known = players.valueStream().map(JsonNode::asString).toList();
    types.stream().filter(type -> !known.contains(type)).forEach(players::add);
  }

  /** Makes a column of a relation a unique key, if the column is new. */
  void uniqueIfNew(String relation, String column) {
    if (!type("relations", relation).path("columns").has(column)) {
      type("relations", relation).withArrayProperty("uniqueKeys").addArray().add(column);
    }
  }

  Schema build() {
    return Schema.fromJson(json.toString());
  }

  private void addColumns(
      String kind,
      String name,
      List<? extends ColumnDefinition> existing,
      Map<String, ColumnType<?>> columns) {
    List<String> known = existing.stream().map(ColumnDefinition::name).toList();
    columns.forEach(
        (column, type) -> {
          if (Headings.match(column, known) == null) {
            type(kind, name).withObjectProperty("columns").put(column, type.name());
          }
        });
  }

  private ObjectNode type(String kind, String name) {
    return json.withObjectProperty(kind).withObjectProperty(name);
  }
}
