package dev.tuplegraph.graph.testing;

import static dev.tuplegraph.schema.Conditions.eq;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.CsvFile;
import dev.tuplegraph.core.testing.SharedData;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaBuilder;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The air-routes data set: a table for each node label, keyed by {@code id}, and the edges {@code
 * route} (with {@code dist}) and {@code contains}.
 */
public final class AirRoutes {
  private static final List<String> LABELS = List.of("airport", "country", "continent", "version");

  private AirRoutes() {}

  /** Loads it into a new store, which the caller closes. */
  public static TupleGraph load(Path folder) {
    List<List<String>> nodes = file("nodes");
    List<List<String>> edges = file("edges");
    Map<String, NodeRef> byId = new HashMap<>();
    nodes.forEach(
        cells -> byId.put(cells.get(0), NodeRef.of(cells.get(1), Long.parseLong(cells.get(0)))));
    TupleGraph db =
        TupleGraph.open(
            folder, schema(), StoreOptions.defaults().withDurability(Durability.BUFFERED));
    db.load(
        LoadOptions.defaults(),
        loader -> {
          nodes.forEach(cells -> loader.row(0, cells.get(1), row(cells)));
          for (List<String> cells : edges) {
            loader.link(
                0,
                cells.get(3),
                Map.of("from", byId.get(cells.get(1)), "to", byId.get(cells.get(2))),
                cells.get(3).equals("route")
                    ? Row.of("dist", Integer.parseInt(cells.get(4)))
                    : Row.of());
          }
        });
    return db;
  }

  /** The airport with this code. */
  public static NodeRef airport(Graph db, String code) {
    return db.traverse(db.table("airport").where(eq("code", code))).refs().first().orElseThrow();
  }

  private static Schema schema() {
    SchemaBuilder schema = Schema.builder();
    for (String label : LABELS) {
      schema.table(
          label,
          t -> {
            t.column("id", Types.LONG).column("code", Types.STRING).primaryKey("id").index("code");
            if (label.equals("airport")) {
              t.column("runways", Types.INT).column("country", Types.STRING);
            }
          });
    }
    return schema
        .edge("route", "airport", "airport", r -> r.column("dist", Types.INT))
        .relation("contains", r -> r.role("from", "country", "continent").role("to", "airport"))
        .build();
  }

  private static Row row(List<String> cells) {
    Row row = Row.of("id", Long.parseLong(cells.get(0)), "code", cells.get(3));
    return cells.get(1).equals("airport")
        ? row.with("runways", Integer.parseInt(cells.get(7))).with("country", cells.get(10))
        : row;
  }

  private static List<List<String>> file(String kind) {
    List<List<String>> lines =
        CsvFile.read(SharedData.path("data/air-routes/air-routes-latest-" + kind + ".csv"), ',');
    return lines.subList(1, lines.size());
  }
}
