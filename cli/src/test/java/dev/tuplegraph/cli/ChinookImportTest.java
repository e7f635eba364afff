package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChinookImportTest extends DataSetTestBase {
  @Test
  void importsWithInferredTypes() throws IOException {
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
}
