package dev.tuplegraph.graph.testing;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.CsvFile;
import dev.tuplegraph.core.testing.SharedData;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.LoadReport;
import dev.tuplegraph.graph.Rejection;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The OpenFlights data set: {@code airline(id, name, country)}, {@code airport(id, iata, country)}
 * and the relation {@code route(airline, source, destination)} with {@code codeshare}.
 *
 * @param rejections the routes that the load refused
 */
public record OpenFlights(TupleGraph db, LoadReport report, List<Rejection> rejections)
    implements AutoCloseable {
  private static final Schema SCHEMA =
      Schema.builder()
          .table(
              "airline",
              t ->
                  t.column("id", Types.LONG)
                      .column("name", Types.STRING)
                      .column("country", Types.STRING)
                      .primaryKey("id"))
          .table(
              "airport",
              t ->
                  t.column("id", Types.LONG)
                      .column("iata", Types.STRING)
                      .column("country", Types.STRING)
                      .primaryKey("id"))
          .relation(
              "route",
              r ->
                  r.role("airline", "airline")
                      .role("source", "airport")
                      .role("destination", "airport")
                      .column("codeshare", Types.BOOLEAN))
          .build();

  /** Loads it into a new store. An absent or empty text is null. */
  public static OpenFlights load(Path folder) {
    List<List<String>> airlines = file("airlines");
    List<List<String>> airports = file("airports");
    List<List<String>> routes = file("routes");
    List<Rejection> rejections = new ArrayList<>();
    TupleGraph db =
        TupleGraph.open(
            folder, SCHEMA, StoreOptions.defaults().withDurability(Durability.BUFFERED));
    LoadReport report =
        db.load(
            LoadOptions.defaults().withRejects(rejections::add),
            loader -> {
              long position = 0;
              for (List<String> cells : airlines) {
                loader.row(position++, "airline", row(cells, "name", 1, 6));
              }
              for (List<String> cells : airports) {
                loader.row(position++, "airport", row(cells, "iata", 4, 3));
              }
              for (List<String> cells : routes) {
                loader.link(
                    position++,
                    "route",
                    players(cells),
                    Row.of("codeshare", cells.get(6).equals("Y")));
              }
            });
    return new OpenFlights(db, report, rejections);
  }

  public static NodeRef airline(long id) {
    return NodeRef.of("airline", id);
  }

  public static NodeRef airport(long id) {
    return NodeRef.of("airport", id);
  }

  @Override
  public void close() {
    db.close();
  }

  private static Row row(List<String> cells, String label, int labelAt, int countryAt) {
    return Row.of(
        "id",
        Long.parseLong(cells.get(0)),
        label,
        text(cells.get(labelAt)),
        "country",
        text(cells.get(countryAt)));
  }

  private static Map<String, NodeRef> players(List<String> cells) {
    Map<String, NodeRef> players = new HashMap<>();
    Map.of("airline", 1, "source", 3, "destination", 5)
        .forEach(
            (role, at) -> {
              if (text(cells.get(at)) != null) {
                long id = Long.parseLong(cells.get(at));
                players.put(role, role.equals("airline") ? airline(id) : airport(id));
              }
            });
    return players;
  }

  private static String text(String cell) {
    return cell.isEmpty() || cell.equals("\\N") ? null : cell;
  }

  private static List<List<String>> file(String name) {
    return CsvFile.read(SharedData.path("data/openflights/" + name + ".dat"), ',');
  }
}
