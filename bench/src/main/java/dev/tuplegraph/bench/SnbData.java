package dev.tuplegraph.bench;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.RoleDefinition;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.csv.CsvMapper;
import tools.jackson.dataformat.csv.CsvSchema;

/** A folder with {@code schema.json} and the CSV files that its {@code load.jsonl} lists. */
final class SnbData {
  final Schema schema;
  final List<Node> nodes = new ArrayList<>();
  final List<Edge> edges = new ArrayList<>();

  /** By root table and id, since the files may name an end by any of its supertypes. */
  private final Map<NodeRef, NodeRef> refs = new HashMap<>();

  /** The reference names the row's own table. Null values are left out. */
  record Node(NodeRef ref, Map<String, Object> properties) {}

  /** Its ends are the references of their {@link Node}s. */
  record Edge(String type, NodeRef from, NodeRef to, Map<String, Object> properties) {}

  SnbData(Path folder) throws IOException {
    schema = Schema.fromJson(Files.readString(folder.resolve("schema.json")));
    for (String line : Files.readAllLines(folder.resolve("load.jsonl"))) {
      JsonNode step = JsonMapper.shared().readTree(line);
      for (Map<String, String> cells : read(folder.resolve(step.get("file").asString()))) {
        if (step.has("table")) {
          addNode(schema.table(step.get("table").asString()), cells);
        } else {
          addEdge(schema.relation(step.get("relation").asString()), cells);
        }
      }
    }
  }

  /** The table and then its ancestors. */
  List<String> labels(String table) {
    return Stream.iterate(
            table, Objects::nonNull, each -> schema.table(each).supertype().orElse(null))
        .toList();
  }

  private static List<Map<String, String>> read(Path file) {
    try (MappingIterator<Map<String, String>> lines =
        CsvMapper.shared()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(file)) {
      return lines.readAll();
    }
  }

  private void addNode(TableDefinition table, Map<String, String> cells) {
    long id = Long.parseLong(requireNonNull(cells.get("id")));
    NodeRef ref = NodeRef.of(table.name(), id);
    refs.put(inRoot(table.name(), id), ref);
    nodes.add(new Node(ref, properties(table.columns(), cells)));
  }

  private void addEdge(RelationDefinition relation, Map<String, String> cells) {
    edges.add(
        new Edge(
            relation.name(),
            end(relation.role("from"), cells),
            end(relation.role("to"), cells),
            properties(relation.columns(), cells)));
  }

  private NodeRef end(RoleDefinition role, Map<String, String> cells) {
    String table = cells.getOrDefault(role.name() + ".~type", role.playerTypes().get(0));
    NodeRef named = inRoot(table, Long.parseLong(requireNonNull(cells.get(role.name()))));
    return requireNonNull(refs.get(named), () -> "No file holds " + named);
  }

  private NodeRef inRoot(String table, long id) {
    List<String> labels = labels(table);
    return NodeRef.of(labels.get(labels.size() - 1), id);
  }

  private static Map<String, Object> properties(
      List<? extends ColumnDefinition> columns, Map<String, String> cells) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (ColumnDefinition column : columns) {
      String cell = cells.getOrDefault(column.name(), "");
      if (!cell.isEmpty()) {
        properties.put(
            column.name(),
            switch (column.type().name()) {
              case "long", "int" -> Long.valueOf(cell);
              case "array(string)" -> List.of(cell.split(";", -1));
              default -> cell;
            });
      }
    }
    return properties;
  }
}
