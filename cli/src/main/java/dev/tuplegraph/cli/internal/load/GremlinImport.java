package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.Headings;
import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.io.Closeable;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Plans the import of Gremlin CSV files: a table for each node label, keyed by {@code ~id}, and a
 * relation with the roles "from" and "to" for each edge label.
 */
final class GremlinImport implements Closeable {
  private final List<GremlinFile> nodeFiles;
  private final List<GremlinFile> edgeFiles;
  private final Schema stored;
  private final GremlinNodes nodes;
  private final Map<String, GremlinLabel> tables = new LinkedHashMap<>();
  private final Map<String, GremlinLabel> relations = new LinkedHashMap<>();

  GremlinImport(List<Input> nodeInputs, List<Input> edgeInputs, TupleGraph db) {
    this.nodeFiles = nodeInputs.stream().map(GremlinFile::ofNodes).toList();
    this.edgeFiles = edgeInputs.stream().map(GremlinFile::ofEdges).toList();
    this.stored = db.schema();
    this.nodes = new GremlinNodes(db);
  }

  /** Names the tables and relations that the labels became, and those that look alike. */
  String describe() {
    StringJoiner text = new StringJoiner("\n");
    if (!tables.isEmpty()) {
      text.add("Tables: " + String.join(", ", tables.keySet()));
    }
    if (!relations.isEmpty()) {
      text.add("Relations: " + String.join(", ", relations.keySet()));
    }
    Map<String, String> byLook = new HashMap<>();
    for (String label :
        Stream.concat(tables.keySet().stream(), relations.keySet().stream()).toList()) {
      String look =
          Headings.fold(Normalizer.normalize(label, Normalizer.Form.NFKC))
              .replaceAll("\\p{Punct}", "");
      String alike = byLook.putIfAbsent(look, label);
      if (alike != null) {
        text.add(
            "Warning: the labels '"
                + alike
                + "' and '"
                + label
                + "' look alike, but are written differently and so are two types.");
      }
    }
    return text.toString();
  }

  /** Reads the files, and returns the store's schema with whatever they need added. */
  Schema survey() {
    nodeFiles.forEach(file -> file.forEachWhole(row -> seeNode(file, row)));
    nodes.learn(nodeFiles, tables);
    edgeFiles.forEach(file -> file.forEachWhole(row -> seeEdge(file, row)));
    refuseSharedLabels();
    SchemaAdditions additions = new SchemaAdditions(stored);
    tables.values().forEach(label -> addTable(additions, label));
    relations.values().forEach(label -> addRelation(additions, label));
    return additions.build();
  }

  /** Returns the feeds for the schema that {@link #survey} gave. */
  List<Feed> feeds(Schema schema) {
    List<Feed> feeds = new ArrayList<>();
    nodeFiles.forEach(file -> feeds.add(new GremlinNodeFeed(file, schema, nodes)));
    edgeFiles.forEach(file -> feeds.add(new GremlinEdgeFeed(file, schema, nodes)));
    return feeds;
  }

  private void refuseSharedLabels() {
    for (String label :
        Stream.concat(tables.keySet().stream(), relations.keySet().stream()).toList()) {
      if ((tables.containsKey(label) || stored.hasTable(label))
          && (relations.containsKey(label) || stored.hasRelation(label))) {
        throw new InvalidInputException(
            "'"
                + label
                + "' is the label of both nodes and edges, but a table and a relation cannot share a name. Change one of them in the column ~label");
      }
    }
  }

  private void seeNode(GremlinFile file, InputRow row) {
    String id = file.header().cell(row, GremlinHeader.ID);
    if (id != null) {
      List<String> names = file.labels(row);
      GremlinLabel label = tables.computeIfAbsent(names.get(0), GremlinLabel::new);
      label.see(file.header(), row);
      label.textIds |= !GremlinFile.isNumber(id);
      label.moreLabels |= names.size() > 1;
    }
  }

  private void seeEdge(GremlinFile file, InputRow row) {
    String from;
    String to;
    try {
      from = nodes.label(file.header().requiredCell(row, GremlinHeader.FROM), GremlinHeader.FROM);
      to = nodes.label(file.header().requiredCell(row, GremlinHeader.TO), GremlinHeader.TO);
    } catch (InvalidInputException reportedWhenLoading) {
      return;
    }
    GremlinLabel label = relations.computeIfAbsent(file.labels(row).get(0), GremlinLabel::new);
    label.see(file.header(), row);
    label.from.add(from);
    label.to.add(to);
    String id = file.header().cell(row, GremlinHeader.ID);
    label.textIds |=
        id != null
            ? !GremlinFile.isNumber(id) || id.startsWith("-")
            : file.header().position(GremlinHeader.ID) >= 0;
  }

  private void addTable(SchemaAdditions additions, GremlinLabel label) {
    Map<String, ColumnType<?>> columns = columns(label, tables.values());
    if (label.moreLabels) {
      columns.put(GremlinFile.MORE_LABELS, Types.array(Types.STRING));
    }
    if (stored.hasTable(label.name)) {
      String key = stored.table(label.name).primaryKey().get(0).name();
      String clash = Headings.match(key, label.usedNames());
      if (clash != null) {
        throw new InvalidInputException(
            "The table '"
                + label.name
                + "' keeps ~id in its column '"
                + key
                + "'. Rename the property '"
                + clash
                + "' in the header");
      }
    }
    boolean idIsTaken = Headings.match("id", columns.keySet()) != null;
    additions.table(
        label.name, idIsTaken ? GremlinHeader.ID : "id", label.textIds ? Types.STRING : Types.LONG);
    additions.tableColumns(label.name, columns);
  }

  private void addRelation(SchemaAdditions additions, GremlinLabel label) {
    additions.players(label.name, "from", label.from);
    additions.players(label.name, "to", label.to);
    Map<String, ColumnType<?>> columns = new LinkedHashMap<>();
    columns(label, relations.values())
        .forEach((name, type) -> columns.put(GremlinEdgeFeed.column(name), type));
    if (label.textIds) {
      additions.uniqueIfNew(label.name, GremlinHeader.ID);
      columns.put(GremlinHeader.ID, Types.STRING);
    }
    additions.relationColumns(label.name, columns);
  }

  private static Map<String, ColumnType<?>> columns(
      GremlinLabel label, Collection<GremlinLabel> all) {
    return label.columns(property -> all.stream().noneMatch(other -> other.uses(property)));
  }

  @Override
  public void close() throws IOException {
    nodes.close();
  }
}
