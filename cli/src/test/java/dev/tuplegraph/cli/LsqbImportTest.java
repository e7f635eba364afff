package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LsqbImportTest extends DataSetTestBase {
  @Test
  void importsEveryTableAndRelation() throws IOException {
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
