package dev.tuplegraph.ignite.cluster;

import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.ne;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.cli.internal.command.Runner;
import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.core.testing.SharedData;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Imports air-routes with the command line, and asks what the graph module asks of RocksDB. */
@Tag(TestCluster.TAG)
class AirRoutesTest {
  private static final Step ROUTE = Step.out("route");

  private static Map<String, JsonNode> answers;
  private static String location;
  private static TupleGraph db;

  @BeforeAll
  static void importFiles() {
    answers = SharedData.answers("air-routes");
    Path nodes = SharedData.path("data/air-routes/air-routes-latest-nodes.csv");
    Path edges = nodes.resolveSibling("air-routes-latest-edges.csv");
    location = TestCluster.get().location("air-routes");
    command("import", location, "--nodes", nodes, "--edges", edges, "--allow-split");
    db = TupleGraph.open(location);
  }

  @AfterAll
  static void close() {
    if (db != null) {
      db.close();
    }
  }

  @Test
  void degrees() {
    for (String code : List.of("AUS", "AMS", "TXL")) {
      JsonNode answer = answers.get("air-routes-02").get(code);
      assertThat(from(code).out("route").count()).isEqualTo(answer.get("out").asLong());
      assertThat(from(code).in("route").count()).isEqualTo(answer.get("in").asLong());
    }
  }

  @Test
  void twoHops() {
    JsonNode answer = answers.get("air-routes-04");
    assertThat(from("AUS").out("route").out("route").distinct().count())
        .isEqualTo(answer.get("distinctEnds").asLong());
    assertThat(
            command(
                "traverse", location, "airport:code=AUS", "--out=route", "--out=route", "--count"))
        .isEqualToIgnoringWhitespace(answer.get("paths").asString());
  }

  @Test
  void reach() {
    for (int hops = 1; hops <= 3; hops++) {
      assertThat(from("AUS").repeat(ROUTE, 1, hops).where(ne("code", "AUS")).distinct().count())
          .isEqualTo(answers.get("air-routes-05").get("within" + hops).asLong());
    }
  }

  @Test
  void fewestHops() {
    List<Integer> hops =
        List.of(hops("AUS", "LHR"), hops("AUS", "WLG"), hops("LYR", "USH"), hops("PPW", "IPC"));
    assertThat(hops)
        .isEqualTo(answers.get("air-routes-07").valueStream().map(JsonNode::asInt).toList());
  }

  private static int hops(String start, String end) {
    return from(start).pathsTo(from(end), ROUTE).distance().orElseThrow();
  }

  private static Traversal from(String code) {
    return db.traverse(db.table("airport").where(eq("code", code)));
  }

  private static String command(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err, false, false);
    int exit =
        Runner.run(terminal, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    assertThat(exit).as(err.toString(UTF_8)).isZero();
    return out.toString(UTF_8);
  }
}
