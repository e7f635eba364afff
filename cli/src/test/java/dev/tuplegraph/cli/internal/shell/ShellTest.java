package dev.tuplegraph.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.query.Access;
import dev.tuplegraph.cli.internal.query.Statement;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
  private static final Schema SCHEMA =
      Schema.fromJson(
          "{\"tables\":{\"t\":{\"columns\":{\"id\":\"long\"},\"primaryKey\":[\"id\"]}}}");

  @TempDir Path dir;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Terminal terminal =
      new Terminal(InputStream.nullInputStream(), out, out, false, false);

  /** Gives the lines in turn, but runs the action in place of an empty one. It outlasts errors. */
  private Input typing(Runnable action, String... lines) {
    Iterator<String> rest = List.of(lines).iterator();
    return new Input() {
      @Override
      public Optional<Statement> next(boolean inTransaction) {
        while (rest.hasNext()) {
          String line = rest.next();
          if (!line.isEmpty()) {
            return Optional.of(new Statement(line, 1, 1));
          }
          CompletableFuture.runAsync(action, task -> new Thread(task).start()).join();
        }
        return Optional.empty();
      }

      @Override
      public boolean recover(Throwable failure) {
        terminal.report("", failure);
        return true;
      }
    };
  }

  @Test
  void aTransactionThatConflictsIsReportedAndNotRunAgain() {
    try (TupleGraph db = TupleGraph.inMemory(SCHEMA)) {
      Input input =
          typing(
              () -> db.table("t").insert(Row.of("id", 1)),
              ".begin",
              "OPTIONAL MATCH (a:t {id: 1}) CREATE (:t {id: 2}) RETURN a.id AS seen",
              "",
              ".commit",
              "MATCH (a:t) RETURN collect(a.id) AS ids");
      new Shell(terminal, () -> db, Access.WRITE).serve(input);
    }
    assertThat(out.toString(UTF_8))
        .containsOnlyOnce("seen")
        .containsSubsequence("conflicted", "{\"ids\":[1]}")
        .doesNotContain("Committed");
  }

  @Test
  void aReaderSeesLaterCommitsExceptInsideATransaction() {
    String count = "MATCH (a:t) RETURN count(a) AS n";
    try (TupleGraph service = TupleGraph.open(dir, SCHEMA);
        FreshStore store = new FreshStore(dir.toString(), Access.READ)) {
      Runnable commit = () -> service.table("t").insert(Row.of("id", 1));
      new Shell(terminal, store::current, Access.READ)
          .serve(typing(commit, ".begin", "", count, ".commit", count));
    }
    assertThat(out.toString(UTF_8)).containsSubsequence("{\"n\":0}", "{\"n\":1}");
  }

  @Test
  void aFolderIsOpenedAgainOnlyWhenItsFilesChange() throws IOException {
    TupleGraph.open(dir, SCHEMA).close();
    age();
    try (FreshStore store = new FreshStore(dir.toString(), Access.READ)) {
      assertThat(store.current()).isSameAs(store.current());
      try (TupleGraph service = TupleGraph.open(dir)) {
        service.table("t").insert(Row.of("id", 1));
      }
      age();
      assertThat(store.current().table("t").count()).isOne();
    }
  }

  private void age() throws IOException {
    for (File file : dir.toFile().listFiles()) {
      Files.setLastModifiedTime(file.toPath(), FileTime.fromMillis(0));
    }
  }

  @Test
  void historyIsRestrictedOrElseNotKept() throws IOException {
    Path file = Files.createFile(dir.resolve("history"));
    List<String> notes = new ArrayList<>();
    Function<Object, Optional<Path>> prepare =
        name -> HistoryFile.prepare(Map.of("TUPLEGRAPH_HISTORY", name.toString()), notes::add);
    assertThat(prepare.apply(file)).contains(file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(prepare.apply("")).isEmpty();
    assertThat(prepare.apply(dir.resolve("absent/history"))).isEmpty();
    assertThat(notes).singleElement().asString().contains("History is not kept");
  }
}
