package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class AirRoutesImportTest extends DataSetTestBase {
  @Test
  void importsAnswersAndIsRepaired() throws IOException {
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
}
