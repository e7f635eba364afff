package dev.tuplegraph.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.RelationDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Kuzu's prepared statements. It has no subtypes, so each table that holds rows is a node table,
 * and a relationship table lists every pair of them that it joins. It indexes only primary keys.
 */
final class SnbKuzu implements SnbSystem {
  private @Nullable KuzuSession session;

  @Override
  public void load(SnbData data, Path folder) throws IOException {
    session = new KuzuSession(KuzuSubject.start(folder, KuzuSubject.LOADING_BYTES), Keys.INTEGER);
    Map<String, List<String>> nodes = new LinkedHashMap<>();
    for (SnbData.Node node : data.nodes) {
      String table = node.ref().type();
      nodes
          .computeIfAbsent(table, unused -> new ArrayList<>())
          .add(line(cells(data.schema.table(table).columns(), node.properties())));
    }
    for (Map.Entry<String, List<String>> table : nodes.entrySet()) {
      String columns = line(definitions(data.schema.table(table.getKey()).columns()));
      session.run(
          "create node table `%s` (%s, primary key (id))".formatted(table.getKey(), columns));
      copy(table.getKey(), table.getValue(), "", folder);
    }
    for (RelationDefinition relation : data.schema.relations()) {
      loadEdges(relation, data, folder);
    }
    session.run("checkpoint");
  }

  private void loadEdges(RelationDefinition relation, SnbData data, Path folder)
      throws IOException {
    record Ends(String from, String to) {}
    Map<Ends, List<String>> lines = new LinkedHashMap<>();
    for (SnbData.Edge edge : data.edges) {
      if (edge.type().equals(relation.name())) {
        Stream<String> ids = Stream.of(edge.from(), edge.to()).map(end -> cell(end.key().get(0)));
        lines
            .computeIfAbsent(
                new Ends(edge.from().type(), edge.to().type()), unused -> new ArrayList<>())
            .add(line(Stream.concat(ids, cells(relation.columns(), edge.properties()))));
      }
    }
    if (lines.isEmpty()) {
      return;
    }
    Stream<String> pairs =
        lines.keySet().stream().map(ends -> "from `%s` to `%s`".formatted(ends.from, ends.to));
    String parts = line(Stream.concat(pairs, definitions(relation.columns())));
    requireNonNull(session).run("create rel table `%s` (%s)".formatted(relation.name(), parts));
    for (Map.Entry<Ends, List<String>> pair : lines.entrySet()) {
      String ends = ", from = '%s', to = '%s'".formatted(pair.getKey().from, pair.getKey().to);
      copy(relation.name(), pair.getValue(), ends, folder);
    }
  }

  private void copy(String table, List<String> lines, String options, Path folder)
      throws IOException {
    Path file = Files.write(folder.resolve("load.csv"), lines);
    requireNonNull(session)
        .run(
            "copy `%s` from '%s' (header = false, auto_detect = false%s)"
                .formatted(table, file, options));
  }

  private static Stream<String> definitions(List<? extends ColumnDefinition> columns) {
    return columns.stream().map(column -> "`" + column.name() + "` " + type(column));
  }

  private static String type(ColumnDefinition column) {
    return switch (column.type().name()) {
      case "long" -> "int64";
      case "int" -> "int32";
      case "array(string)" -> "string[]";
      default -> "string";
    };
  }

  private static Stream<String> cells(
      List<? extends ColumnDefinition> columns, Map<String, Object> values) {
    return columns.stream().map(column -> cell(values.get(column.name())));
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return cell("[" + line(list.stream().map(String::valueOf)) + "]");
    }
    return value instanceof String text
        ? '"' + text.replace("\"", "\"\"") + '"'
        : Objects.toString(value, "");
  }

  private static String line(Stream<String> parts) {
    return parts.collect(joining(","));
  }

  @Override
  public String text(SnbQuestion question) {
    return KuzuDialect.adapt(question.query());
  }

  @Override
  public List<? extends List<?>> rows(String text, Map<String, Object> parameters) {
    return requireNonNull(session).rows(text, parameters);
  }
}
