package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Each public data set goes in through the command line, and survives export and restore. */
abstract class DataSetTestBase extends CommandTestBase {
  void applySchema(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/schemas/" + name + ".json")) {
      Run.withInput(in.readAllBytes(), "schema", "apply", db(), "-").ok();
    }
  }

  void assertSurvivesExportAndRestore() throws IOException {
    Path copy = dir.resolve("copy");
    run("export", dir.resolve("first")).ok();
    Run.of("restore", dir.resolve("first"), copy).ok();
    Run.of("export", copy, dir.resolve("second")).ok();
    assertThat(Files.mismatch(dir.resolve("first"), dir.resolve("second"))).isEqualTo(-1);
    Run.of("check", copy).ok();
  }
}
