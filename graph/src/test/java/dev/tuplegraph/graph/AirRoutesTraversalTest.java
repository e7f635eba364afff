package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Step.in;
import static dev.tuplegraph.graph.Step.out;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.lte;
import static dev.tuplegraph.schema.Order.asc;
import static dev.tuplegraph.schema.Order.desc;

import dev.tuplegraph.graph.testing.AirRoutes;
import dev.tuplegraph.graph.testing.Answers;
import dev.tuplegraph.schema.Row;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AirRoutesTraversalTest {
  private static final Step ROUTE = out("route");

  private static TupleGraph db;
  private static Answers answers;

  @BeforeAll
  static void load(@TempDir Path folder) {
    answers = new Answers("air-routes");
    db = AirRoutes.load(folder);
  }

  @AfterAll
  static void close() {
    if (db != null) {
      db.close();
    }
  }

  private static Traversal all(String table) {
    return db.traverse(db.table(table).query());
  }

  private static Traversal at(String code) {
    return db.traverse(db.table("airport").where(eq("code", code)));
  }

  private static PathSearch flights(String pair) {
    return at(pair.substring(0, 3)).pathsTo(at(pair.substring(4)), ROUTE);
  }

  private static List<String> codes(GraphPath path) {
    return path.nodes().stream().map(node -> node.row().getString("code")).toList();
  }

  @Test
  void countsByLabel() {
    Map<String, Long> nodes = new HashMap<>();
    db.schema().tables().forEach(table -> nodes.put(table.name(), all(table.name()).count()));
    Map<String, Long> edges =
        Map.of(
            "route",
            all("airport").out("route").count(),
            "contains",
            all("airport").in("contains").count());
    answers.check(1, Map.of("nodes", nodes, "edges", edges));
  }

  @Test
  void degreesOfThreeAirports() {
    Map<String, Row> degrees = new HashMap<>();
    for (String code : List.of("AUS", "AMS", "TXL")) {
      Traversal airport = at(code).withDegree("out", ROUTE).withDegree("in", in("route"));
      degrees.put(code, airport.select("out", "in").first().orElseThrow());
    }
    answers.check(2, degrees);
  }

  @Test
  void busiestAirports() {
    Traversal busiest = all("airport").withDegree("out", ROUTE).orderBy(desc("out"), asc("code"));
    answers.check(3, busiest.limit(10).select("code", "out").toList());
  }

  @Test
  void twoHops() {
    Traversal walks = at("AUS").out("route").out("route");
    answers.check(4, Map.of("paths", walks.count(), "distinctEnds", walks.distinct().count()));
  }

  @Test
  void reachWithinThreeHops() {
    Map<String, Long> reach = new HashMap<>();
    for (int hops = 1; hops <= 3; hops++) {
      reach.put("within" + hops, at("AUS").repeat(ROUTE, 1, hops).count());
    }
    answers.check(5, reach);
  }

  @Test
  void reachByLevel() {
    answers.check(6, at("AUS").levels(ROUTE).stream().map(List::size).toList());
  }

  @Test
  void fewestHops() {
    Stream<String> pairs = Stream.of("AUS-LHR", "AUS-WLG", "LYR-USH", "PPW-IPC");
    answers.check(7, pairs.map(pair -> flights(pair).shortest().orElseThrow().hops()).toList());
  }

  @Test
  void allShortestPaths() {
    List<List<String>> paths =
        flights("AUS-WLG").allShortest().stream()
            .map(AirRoutesTraversalTest::codes)
            .sorted(Comparator.comparing(Object::toString))
            .toList();
    answers.check(8, Map.of("count", paths.size(), "first", paths.subList(0, 3)));
  }

  @Test
  void leastDistance() {
    answers.check(
        9,
        Stream.of("AUS-WLG", "LYR-USH", "AUS-ATH")
            .map(pair -> flights(pair).cheapest("dist").orElseThrow())
            .map(path -> Map.of("dist", Math.round(path.cost()), "path", codes(path)))
            .toList());
  }

  @Test
  void shortFlightsOnly() {
    Step hop = ROUTE.where(lte("dist", 500));
    long within3 = at("AUS").repeat(hop, 1, 3).count();
    int hops = at("AUS").pathsTo(AirRoutes.airport(db, "JFK"), hop).distance().orElseThrow();
    answers.check(10, Map.of("within3", within3, "hopsToJFK", hops));
  }

  @Test
  void reachability() {
    List<Boolean> reachable =
        Stream.of("AUS-TXL", "AUS-TKQ", "TKQ-AUS", "BQJ-DPT", "DPT-BQJ")
            .map(pair -> flights(pair).distance().isPresent())
            .toList();
    Traversal beyond = all("airport").except(at("AUS").repeat(ROUTE, 0, Integer.MAX_VALUE));
    List<String> codes =
        beyond.orderBy("code").rows().stream().map(row -> row.getString("code")).toList();
    answers.check(12, Map.of("reachable", reachable, "unreachableFromAUS", codes));
  }

  @Test
  void connectedComponents() {
    List<Integer> sizes = all("airport").components(ROUTE).stream().map(List::size).toList();
    answers.check(
        14,
        Map.of(
            "components", sizes.size(),
            "sizesAbove1", sizes.stream().filter(size -> size > 1).toList(),
            "singletons", Collections.frequency(sizes, 1)));
  }

  @Test
  void destinationsByContinent() {
    Traversal continents = at("LHR").out("route").distinct().in("contains").ofType("continent");
    answers.check(
        16,
        continents.groupCount("code").stream()
            .map(row -> Map.of("continent", row.get("code"), "airports", row.get("count")))
            .toList());
  }
}
