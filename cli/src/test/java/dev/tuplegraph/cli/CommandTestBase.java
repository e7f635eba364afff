package dev.tuplegraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A scratch folder with a place for a store, and short ways to fill both. */
abstract class CommandTestBase {
  @TempDir Path dir;

  Path db() {
    return dir.resolve("db");
  }

  Path file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  Path file(String name, byte[] bytes) {
    try {
      return Files.write(dir.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void schema(String json) {
    Run.of("schema", "apply", db(), file("schema.json", json)).ok();
  }

  /** Runs a command of one or two words on the store. */
  Run run(String command, Object... args) {
    return Run.of(
        Stream.of(command.split(" "), new Object[] {db()}, args).flatMap(Stream::of).toArray());
  }

  Run importRows(String table, String text, Object... options) {
    return importFile("--table", table, text, options);
  }

  Run importLinks(String relation, String text, Object... options) {
    return importFile("--relation", relation, text, options);
  }

  private Run importFile(String kind, String name, String text, Object[] options) {
    return run(
        "import",
        Stream.concat(Stream.of(kind, name, file("in.csv", text)), Stream.of(options)).toArray());
  }

  long count(String table) {
    return run("find", table, "--count").number();
  }

  /** The text of one column in each line of JSON that the run printed. */
  static List<String> column(Run run, String name) {
    return run.json().stream().map(row -> row.get(name).asString()).toList();
  }
}
