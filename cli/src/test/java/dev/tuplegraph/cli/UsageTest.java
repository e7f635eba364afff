package dev.tuplegraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.cli.internal.command.Runner;
import dev.tuplegraph.cli.internal.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest extends CommandTestBase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "import",
        "schema",
        "schema apply",
        "schema show",
        "migrate",
        "query",
        "shell",
        "find",
        "traverse",
        "path",
        "kv",
        "kv list",
        "kv get",
        "kv set",
        "kv delete",
        "draw",
        "check",
        "stats",
        "backup",
        "export",
        "restore",
        "completion"
      })
  void eachCommandHasHelpWithAnExample(String command) {
    String help = Run.of((Object[]) (command + " --help").split(" ")).ok().out();
    assertThat(help).containsPattern("Examples?:\\R .*tuplegraph " + command);
  }

  @Test
  void helpVersionAndCompletionNeedNoStore() {
    assertThat(Run.of("help", "find").ok().out()).contains("--where");
    assertThat(Run.of("--version").ok().out()).startsWith("tuplegraph ");
    assertThat(Run.of("completion").ok().out()).contains("complete -F", "--rejects");
  }

  @Test
  void wrongUsageExitsWithTwo() {
    Run.of().misused("Commands:");
    Run.of("travers").misused("Did you mean traverse?");
    Run.of("find").misused("DB");
    run("find", "t", "--wher", "{}").misused("--where");
    run("import").misused("--table");
    run("import", "--table", "t").misused("FILE");
    run("import", "--table", "t", "--relation", "r", "f").misused("one of");
    assertThat(db()).doesNotExist();
  }

  @Test
  void onlyCommandsThatFillAStoreCreateOne() {
    Stream.of("check", "stats", "draw", "schema show", "kv list")
        .forEach(command -> run(command).refused(db().toString()));
    run("find", "t").refused("no tuplegraph store");
    run("query", "RETURN 1").refused("no tuplegraph store");
    run("shell", "--write").refused("no tuplegraph store");
    run("traverse", "t", "--out", "e").refused("no tuplegraph store");
    run("check", "--repair").refused("no tuplegraph store");
    run("kv delete", "[1]").refused("no tuplegraph store");
    run("export", dir.resolve("export")).refused("no tuplegraph store");
    run("backup", dir.resolve("backup")).refused("no tuplegraph store");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void aFolderThatIsNoStoreIsLeftAlone() throws IOException {
    Files.createDirectory(db());
    file("db/notes.txt", "mine");
    importRows("t", "id\n1\n").refused("not a", "store");
    run("check").refused("not a", "store");
    assertThat(db().toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void aStackTraceNeedsDebug() {
    assertThat(run("check").err()).doesNotContain("at dev.");
    assertThat(run("check", "--debug").err()).contains("at dev.tuplegraph");
    assertThat(Run.of("--debug", "check", db()).err()).contains("at dev.tuplegraph");
  }

  @Test
  void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() {
    run("kv set", "[1]", "\"" + "x".repeat(100_000) + "\"").ok();
    assertThat(failingOutput("Broken pipe", "kv", "list", db().toString()))
        .isEqualTo(new Run(0, "", ""));
    assertThat(failingOutput("Broken pipe", "export", db().toString(), "-"))
        .isEqualTo(new Run(0, "", ""));
    failingOutput("No space left on device", "kv", "list", db().toString())
        .refused("No space left");
  }

  private static Run failingOutput(String fault, String... args) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(fault);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit =
        Runner.run(new Terminal(InputStream.nullInputStream(), out, err, false, false), args);
    return new Run(exit, "", err.toString(UTF_8));
  }

  @Test
  void theDemoAnswersItsQuestionsAndShowsKeys() {
    assertThat(Run.of("demo").ok().out())
        .contains(
            "Bruno Sá",
            "Fjord Reading Room",
            "{\"hops\":3",
            "[\"EDGES\",\"sale\",1,\"buyer\"]",
            "{\"ok\":true");
  }
}
