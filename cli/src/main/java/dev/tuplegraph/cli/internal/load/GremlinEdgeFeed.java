package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.cli.internal.input.RowFile;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Makes each edge of a Gremlin file a relation of the type that its label names. Ids that are
 * numbers become the relations' own; others are kept in the column {@code ~id}.
 */
final class GremlinEdgeFeed implements Feed {
  private static final Set<String> RESERVED = Set.of("from", "to");

  private final GremlinFile file;
  private final Schema schema;
  private final GremlinNodes nodes;
  private final Map<String, GremlinProperties> properties = new HashMap<>();

  GremlinEdgeFeed(GremlinFile file, Schema schema, GremlinNodes nodes) {
    this.file = file;
    this.schema = schema;
    this.nodes = nodes;
  }

  /** Returns the column for a property, which cannot share its name with a role. */
  static String column(String property) {
    return RESERVED.contains(property) ? property + "_" : property;
  }

  @Override
  public RowFile file() {
    return file.input().file();
  }

  @Override
  public void send(InputRow record, long position, Loader loader) {
    Map<String, NodeRef> players =
        Map.of("from", end(record, GremlinHeader.FROM), "to", end(record, GremlinHeader.TO));
    String relation = file.labels(record).get(0);
    Row columns = properties.computeIfAbsent(relation, this::bind).read(record);
    String id = file.header().cell(record, GremlinHeader.ID);
    if (id == null || columns.has(GremlinHeader.ID)) {
      loader.link(position, relation, players, columns);
    } else {
      loader.link(position, relation, Long.parseLong(id), players, columns);
    }
  }

  private GremlinProperties bind(String relation) {
    return new GremlinProperties(
        file, schema.relation(relation).columns(), GremlinEdgeFeed::column, GremlinHeader.ID);
  }

  private NodeRef end(InputRow record, String column) {
    String id = file.header().requiredCell(record, column);
    return GremlinNodes.ref(schema.table(nodes.label(id, column)), id, column);
  }
}
