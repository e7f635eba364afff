package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.cli.internal.input.RowFile;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.TableDefinition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Makes each node of a Gremlin file a row of the table that its label names. */
final class GremlinNodeFeed implements Feed {
  private final GremlinFile file;
  private final Schema schema;
  private final GremlinNodes nodes;
  private final Map<String, GremlinProperties> properties = new HashMap<>();

  GremlinNodeFeed(GremlinFile file, Schema schema, GremlinNodes nodes) {
    this.file = file;
    this.schema = schema;
    this.nodes = nodes;
  }

  @Override
  public RowFile file() {
    return file.input().file();
  }

  @Override
  public void send(InputRow record, long position, Loader loader) {
    String id = file.header().requiredCell(record, GremlinHeader.ID);
    List<String> labels = file.labels(record);
    TableDefinition table = schema.table(labels.get(0));
    String first = nodes.labelInFiles(id);
    if (!table.name().equals(first)) {
      throw new InvalidInputException(
          "duplicate key: the id '"
              + id
              + "' already belongs to a node with the label '"
              + first
              + "'");
    }
    if (table.primaryKey().size() != 1) {
      throw new SchemaException(
          "The table '"
              + table.name()
              + "' has a composite key, which ~id cannot fill. Import it with --table");
    }
    ColumnDefinition key = table.primaryKey().get(0);
    Row row =
        properties
            .computeIfAbsent(
                table.name(),
                name ->
                    new GremlinProperties(
                        file, table.columns(), UnaryOperator.identity(), key.name()))
            .read(record);
    if (key.type().javaType() == String.class) {
      row = row.with(key.name(), id);
    }
    if (labels.size() > 1) {
      row = row.with(GremlinFile.MORE_LABELS, labels.subList(1, labels.size()));
    }
    loader.row(position, table.name(), row);
  }
}
