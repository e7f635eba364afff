package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Each public data set goes in through the command line, and survives export and restore. */
class SharedDataSetsTest extends CommandTestBase {
  private void applySchema(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/schemas/" + name + ".json")) {
      Run.withInput(in.readAllBytes(), "schema", "apply", db(), "-").ok();
    }
  }

  private void assertSurvivesExportAndRestore() throws IOException {
    Path copy = dir.resolve("copy");
    run("export", dir.resolve("first")).ok();
    Run.of("restore", dir.resolve("first"), copy).ok();
    Run.of("export", copy, dir.resolve("second")).ok();
    assertThat(Files.mismatch(dir.resolve("first"), dir.resolve("second"))).isEqualTo(-1);
    Run.of("check", copy).ok();
  }

  @Test
  void airRoutes() throws IOException {
    Path data = SharedData.path("data/air-routes");
    run(
            "import",
            "--nodes",
            data.resolve("air-routes-latest-nodes.csv"),
            "--edges",
            data.resolve("air-routes-latest-edges.csv"))
        .ok();
    assertThat(
            run("traverse", "airport:code=AUS", "--out", "route", "--out", "route", "--count")
                .number())
        .isEqualTo(8354);
    assertThat(
            run(
                    "traverse",
                    "airport:code=AUS",
                    "--out",
                    "route",
                    "--out",
                    "route",
                    "--count",
                    "--distinct")
                .number())
        .isEqualTo(1044);
    assertThat(
            run(
                    "path",
                    "airport:code=AUS",
                    "airport:code=WLG",
                    "--out",
                    "route",
                    "--weight",
                    "dist")
                .ok()
                .out())
        .startsWith("{\"hops\":3,\"cost\":7856,");
    assertThat(run("kv list", "--prefix", "[\"EDGES\",\"route\"]", "--limit", 6).json())
        .map(entry -> entry.get("key") + " " + entry.get("value"))
        .containsExactly(
            "[\"EDGES\",\"route\",3749] {\"dist\":809}",
            "[\"EDGES\",\"route\",3749,\"from\"] [[\"airport\",1]]",
            "[\"EDGES\",\"route\",3749,\"to\"] [[\"airport\",3]]",
            "[\"EDGES\",\"route\",3750] {\"dist\":214}",
            "[\"EDGES\",\"route\",3750,\"from\"] [[\"airport\",1]]",
            "[\"EDGES\",\"route\",3750,\"to\"] [[\"airport\",4]]");
    assertSurvivesExportAndRestore();

    removeEntry(Key.of("EDGES_by_player", "airport", 1, "route", "from", 3749));
    run("check").refused("1 problem", "3749");
    assertThat(run("check", "--repair").ok().out())
        .contains("\"ok\":true", "\"relations\":57645", "\"repaired\":1");
  }

  private void removeEntry(Key key) {
    try (Kv kv = Kv.open(db())) {
      ScopedKv.scopeOf(kv)
          .write(
              txn -> {
                txn.data().delete(key.encode());
                return null;
              });
    }
  }

  @Test
  void openFlights() throws IOException {
    Path data = SharedData.path("data/openflights");
    applySchema("openflights");
    run(
            "import",
            "--table",
            "airport",
            data.resolve("airports.dat"),
            "--null",
            "\\N",
            "--columns",
            "id,name,city,country,iata,icao,latitude,longitude,altitude,utcOffset,dst,zone,-,-")
        .ok();
    run(
            "import",
            "--table",
            "airline",
            data.resolve("airlines.dat"),
            "--null",
            "\\N",
            "--columns",
            "id,name,alias,iata,icao,callsign,country,active")
        .ok();
    Path bad = dir.resolve("bad.jsonl");
    run(
            "import",
            "--relation",
            "route",
            data.resolve("routes.dat"),
            "--null",
            "\\N",
            "--rejects",
            bad,
            "--columns",
            "-,airline,-,source,-,destination,codeshare,stops,equipment")
        .ok();
    assertThat(count("airport")).isEqualTo(7698);
    assertThat(count("airline")).isEqualTo(6162);
    assertThat(count("route")).isEqualTo(66_316);
    assertThat(Files.readAllLines(bad))
        .hasSize(1347)
        .allMatch(
            line ->
                JsonMapper.shared()
                    .readTree(line)
                    .get("reason")
                    .asString()
                    .matches(".*(airline|source|destination).*"));
    assertThat(run("find", "airport", "--where", "{\"iata\":null}", "--count").number())
        .isEqualTo(1626);
    assertSurvivesExportAndRestore();
  }

  @Test
  void chinookWithInferredTypes() throws IOException {
    try (Stream<Path> files = Files.list(SharedData.path("data/chinook"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).toList()) {
        String table = file.getFileName().toString().replace(".csv", "");
        run(
                "import",
                "--table",
                table,
                file,
                "--key",
                table.equals("PlaylistTrack") ? "PlaylistId,TrackId" : table + "Id")
            .ok();
      }
    }
    assertThat(
            run(
                    "find",
                    "Invoice",
                    "--where",
                    "{\"InvoiceId\":2}",
                    "--select",
                    "InvoiceDate,BillingState,BillingPostalCode,Total")
                .lines())
        .containsExactly(
            "{\"InvoiceDate\":\"2021-01-02T00:00:00Z\",\"BillingState\":null,\"BillingPostalCode\":\"0171\",\"Total\":3.96}");
    assertThat(run("find", "Customer", "--where", "{\"City\":\"Edinburgh \"}", "--count").number())
        .isEqualTo(1);
    assertThat(run("check").out()).contains("\"rows\":15607");
    assertSurvivesExportAndRestore();
  }

  @Test
  void lsqb() throws IOException {
    Path data = SharedData.path("data/lsqb");
    applySchema("lsqb");
    for (String table :
        "Continent Country City Company University TagClass Tag Person Forum Post Comment"
            .split(" ")) {
      run("import", "--table", table, data.resolve(table + ".csv")).ok();
    }
    for (JsonNode line : run("stats").json()) {
      String name = line.get("name").asString();
      if (line.get("kind").asString().equals("relation")) {
        run(
                "import",
                "--relation",
                name,
                data.resolve(name + ".csv"),
                "--skip",
                1,
                "--columns",
                "from,to")
            .ok();
      }
    }
    assertThat(run("check").out()).contains("\"rows\":31524,\"relations\":7311");
    assertThat(run("traverse", "Person", "--both", "Person_knows_Person", "--count").number())
        .isEqualTo(176);
    assertSurvivesExportAndRestore();
  }
}
