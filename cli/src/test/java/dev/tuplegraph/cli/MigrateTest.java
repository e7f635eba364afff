package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrateTest {
  @TempDir Path dir;
  private Path db;
  private Path folder;

  @BeforeEach
  void writeFirstMigration() throws IOException {
    db = dir.resolve("db");
    folder = Files.createDirectory(dir.resolve("migrations"));
    write(
        "01-products",
        """
        {"up": [{"createTable": {"table": "product", "columns": {"id": "long", "name": "string"}, "primaryKey": ["id"]}}],
         "down": [{"dropTable": {"table": "product"}}]}
        """);
  }

  private void write(String name, String json) throws IOException {
    Files.writeString(folder.resolve(name + ".json"), json);
  }

  private List<String> states() {
    return Run.of("migrate", "status", db, folder).json().stream()
        .map(row -> row.get("state").asString())
        .toList();
  }

  @Test
  void upCreatesTheStoreAndDownUndoesTheLatest() throws IOException {
    write(
        "02-keys",
        """
        {"up": [{"addColumn": {"table": "product", "column": "parent", "type": "long"}},
                {"alterColumn": {"table": "product", "column": "name", "default": "new"}},
                {"addForeignKey": {"table": "product", "on": ["parent"], "references": "product", "onDelete": "setNull"}},
                {"addUniqueKey": {"table": "product", "on": ["name"], "name": "label"}},
                {"setExpiry": {"table": "product", "expireAfter": "P1D"}},
                {"renameTable": {"table": "product", "to": "item"}}],
         "down": [{"renameTable": {"table": "item", "to": "product"}},
                  {"setExpiry": {"table": "product", "expiring": false}},
                  {"dropUniqueKey": {"table": "product", "name": "product_by_label"}},
                  {"dropForeignKey": {"table": "product", "on": ["parent"]}},
                  {"alterColumn": {"table": "product", "column": "name"}},
                  {"dropColumn": {"table": "product", "column": "parent"}}]}
        """);
    assertThat(Run.of("migrate", "up", db, folder).json()).hasSize(7);
    assertThat(Run.of("schema", "show", db).ok().out())
        .contains("item", "label", "PT24H", "setNull", "new");
    assertThat(Run.of("migrate", "up", db, folder).ok().err()).contains("Nothing to do");
    Run.of("migrate", "down", db, folder, "--dry-run").ok();
    assertThat(states()).containsExactly("applied", "applied");
    Run.of("migrate", "down", db, folder).ok();
    assertThat(states()).containsExactly("applied", "pending");
    assertThat(Run.of("schema", "show", db).ok().out())
        .contains("product")
        .doesNotContain("label", "PT24H", "parent", "new");
  }

  @Test
  void aDryRunBesideARunningServiceNamesWhatWouldFail() throws IOException {
    Run.of("migrate", "up", db, folder).ok();
    write(
        "02-unique",
        """
        {"up": [{"renameColumn": {"table": "product", "column": "name", "to": "title"}},
                {"addUniqueKey": {"table": "product", "on": ["title"]}}]}
        """);
    try (TupleGraph service = TupleGraph.open(db)) {
      service
          .table("product")
          .insertMany(List.of(Row.of("id", 1, "name", "pot"), Row.of("id", 2, "name", "pot")));
      Run dry = Run.of("migrate", "up", db, folder, "--dry-run");
      dry.refused("would fail", "02-unique", "product(1)", "product(2)", "pot");
      assertThat(dry.out()).contains("renameColumn");
    }
    Run.of("migrate", "up", db, folder).refused("step 2", "pot");
    assertThat(states()).containsExactly("applied", "pending");
  }

  @Test
  void onlyARealUpCreatesAStore() {
    assertThat(Run.of("migrate", "up", db, folder, "--dry-run").json()).hasSize(1);
    Run.of("migrate", "status", db, folder).refused(db.toString());
    Run.of("migrate", "down", db, folder).refused(db.toString());
    Run.of("migrate", "up", db, dir.resolve("nowhere")).refused("not a folder");
    assertThat(db).doesNotExist();
  }

  @Test
  void anEditedOrBrokenFileIsRefused() throws IOException {
    Run.of("migrate", "up", db, folder).ok();
    write("01-products", "{\"up\": []}");
    Run.of("migrate", "status", db, folder).refused("01-products is edited");
    Run.of("migrate", "up", db, folder).refused("01-products", "edited");
    write("01-products", "{\"up\": [");
    Run.of("migrate", "up", db, folder).refused("01-products", "line 1");
  }

  @Test
  void newMigrationsSortInTheOrderTheyWereMade() {
    Run.of("migrate", "new", folder, "zebra").ok();
    Run.of("migrate", "new", folder, "apple").ok();
    assertThat(Migration.readFolder(folder).stream().map(m -> m.name().replaceAll("\\d+-", "")))
        .containsExactly("products", "zebra", "apple");
    Run.of("migrate", "new", folder, "../up").misused("NAME");
  }
}
