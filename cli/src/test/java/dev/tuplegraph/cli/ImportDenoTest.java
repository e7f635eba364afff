package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

class ImportDenoTest extends CommandTestBase {
  @Test
  void theSampleImportsAndEveryEntryPrints() {
    Run run = run("import", "--deno", SharedData.path("conformance/deno-sample.sqlite3")).ok();
    assertThat(run.err()).contains("Stored 303 entries.");
    assertThat(run("kv list").json()).hasSize(303);
    run("check").ok();
  }

  @Test
  void aBadValueStopsTheImportUnlessItGoesToTheRejects() throws IOException, SQLException {
    Path deno = dir.resolve("kv.sqlite3");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + deno);
        Statement sql = connection.createStatement()) {
      sql.execute("create table kv (k, v, v_encoding)");
      sql.execute("insert into kv values (x'026100', x'ff1054', 1), (x'026200', x'ff105c', 1)");
    }
    run("import", "--deno", deno).refused("[\"b\"]: it holds a host object", "--rejects");
    assertThat(db()).doesNotExist();
    run("import", "--deno", deno, "--rejects", deno).misused("would overwrite");
    Path rejects = dir.resolve("rejects.jsonl");
    assertThat(run("import", "--deno", deno, "--rejects", rejects).ok().err())
        .contains("Stored 1 entry; 1 rejected");
    assertThat(Files.readAllLines(rejects)).singleElement().asString().contains("b", "host object");
    assertThat(run("kv list", "--count").number()).isOne();
  }
}
