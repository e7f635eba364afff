package dev.tuplegraph.cli.internal.shell;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.language.TextQuery;
import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableDefinition;
import java.util.List;
import java.util.stream.Stream;

/** The names that statements can use on a store. */
final class Names {
  private final Graph graph;
  private final Schema schema;

  Names(Graph graph) {
    this.graph = graph;
    schema = graph.schema();
  }

  Stream<String> tablesAndRelations() {
    return Stream.concat(
        schema.tables().stream().map(TableDefinition::name),
        schema.relations().stream().map(RelationDefinition::name));
  }

  Stream<String> labels() {
    return ask("CALL db.labels()");
  }

  Stream<String> relationshipTypes() {
    return ask("CALL db.relationshipTypes()");
  }

  /** The properties under a label or a relationship type, or all if the schema has no such name. */
  Stream<String> properties(String type) {
    List<String> all = ask("CALL db.propertyKeys()").toList();
    if (!schema.hasTable(type) && !schema.hasRelation(type)) {
      return all.stream();
    }
    List<? extends ColumnDefinition> columns =
        schema.hasTable(type) ? schema.table(type).columns() : schema.relation(type).columns();
    return columns.stream().map(ColumnDefinition::name).filter(all::contains);
  }

  Stream<String> procedures() {
    return ask("CALL db.procedures() YIELD name RETURN name");
  }

  Stream<String> functions() {
    return ask("CALL db.functions() YIELD name RETURN name");
  }

  private Stream<String> ask(String text) {
    return TextQuery.of(graph, text).toList().stream().map(row -> String.valueOf(row.get(0)));
  }
}
