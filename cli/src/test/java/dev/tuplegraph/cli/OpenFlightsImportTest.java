package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class OpenFlightsImportTest extends DataSetTestBase {
  @Test
  void importsWithRejects() throws IOException {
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
}
