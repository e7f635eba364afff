package dev.tuplegraph.cli.internal.shell;

import static java.util.stream.Collectors.joining;

import dev.tuplegraph.cli.internal.view.ValueText;
import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.ForeignKeyDefinition;
import dev.tuplegraph.schema.IndexDefinition;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.RoleDefinition;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The schema as the rows of {@code .tables} and {@code .schema}. */
final class SchemaRows {
  private SchemaRows() {}

  static Stream<Row> overview(Schema schema) {
    return Stream.concat(
        schema.tables().stream().map(table -> summary(table.name(), "table", summary(table))),
        schema.relations().stream()
            .map(relation -> summary(relation.name(), "relation", summary(relation))));
  }

  private static Row summary(String name, String kind, String definition) {
    return Row.of("name", name, "kind", kind, "definition", definition);
  }

  private static String summary(TableDefinition table) {
    return table
        .supertype()
        .map(parent -> "subtype of " + parent)
        .orElse("key " + list(table.primaryKey().stream().map(ColumnDefinition::name).toList()));
  }

  private static String summary(RelationDefinition relation) {
    return relation.roles().stream()
        .map(role -> role.name() + ": " + String.join("|", role.playerTypes()))
        .collect(joining(", "));
  }

  /** A row for each column, role, key and index of a table or relation. */
  static Stream<Row> parts(Schema schema, String type) {
    List<Row> parts = new ArrayList<>();
    if (schema.hasRelation(type)) {
      RelationDefinition relation = schema.relation(type);
      relation.roles().forEach(role -> parts.add(part(type, role.name(), role(role))));
      relation.columns().forEach(column -> parts.add(part(type, column.name(), column(column))));
      relation.indexes().forEach(index -> parts.add(part(type, index.name(), index(index))));
      return parts.stream();
    }
    TableDefinition table = schema.table(type);
    table.supertype().ifPresent(parent -> parts.add(part(type, parent, "supertype")));
    List<String> key = table.primaryKey().stream().map(ColumnDefinition::name).toList();
    for (ColumnDefinition column : table.columns()) {
      boolean inKey = key.contains(column.name());
      parts.add(
          part(
              type,
              column.name(),
              inKey ? column.type().name() + ", primary key" : column(column)));
    }
    table.foreignKeys().forEach(each -> parts.add(part(type, each.name(), foreignKey(each))));
    table.indexes().forEach(index -> parts.add(part(type, index.name(), index(index))));
    return parts.stream();
  }

  private static Row part(String type, String name, String definition) {
    return Row.of("of", type, "name", name, "definition", definition);
  }

  private static String column(ColumnDefinition column) {
    Object fallback = column.defaultValue();
    return column.type().name()
        + (column.notNull() ? ", not null" : "")
        + (fallback == null ? "" : ", default " + ValueText.literal(fallback))
        + (column.generated() == null ? "" : ", generated");
  }

  private static String role(RoleDefinition role) {
    return "role of "
        + String.join("|", role.playerTypes())
        + (role.minPlayers() == 0 ? ", optional" : "")
        + (role.maxPlayers() > 1 ? ", several players" : "")
        + (role.maxPerPlayer() == RoleDefinition.UNBOUNDED
            ? ""
            : ", at most " + role.maxPerPlayer() + " per player");
  }

  private static String index(IndexDefinition index) {
    return (index.unique() ? "unique key " : "index ") + list(index.on());
  }

  private static String foreignKey(ForeignKeyDefinition key) {
    return "foreign key " + list(key.on()) + " to " + key.references();
  }

  private static String list(List<String> names) {
    return "(" + String.join(", ", names) + ")";
  }
}
