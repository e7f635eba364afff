package dev.tuplegraph.bench;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.language.TextQuery;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** tuplegraph with its default settings. Each call starts from the text. */
final class SnbTupleGraph implements SnbSystem {
  private @Nullable TupleGraph db;

  @Override
  public void load(SnbData data, Path folder) {
    db =
        TupleGraph.open(
            folder, data.schema, StoreOptions.defaults().withMemoryBudget(MEMORY_BYTES));
    db.load(
        LoadOptions.defaults(),
        loader -> {
          long position = 0;
          for (SnbData.Node node : data.nodes) {
            loader.row(position++, node.ref().type(), Row.from(node.properties()));
          }
          for (SnbData.Edge edge : data.edges) {
            Map<String, NodeRef> ends = Map.of("from", edge.from(), "to", edge.to());
            loader.link(position++, edge.type(), ends, Row.from(edge.properties()));
          }
        });
  }

  @Override
  public List<? extends List<?>> rows(String text, Map<String, Object> parameters) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Row row : TextQuery.of(requireNonNull(db), text).with(parameters).toList()) {
      int columns = row.columns().size();
      List<@Nullable Object> values = new ArrayList<>(columns);
      for (int i = 0; i < columns; i++) {
        values.add(row.get(i));
      }
      rows.add(values);
    }
    return rows;
  }
}
