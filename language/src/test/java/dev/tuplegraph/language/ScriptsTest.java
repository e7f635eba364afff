package dev.tuplegraph.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the cases of the files in {@code scripts}. A case begins with {@code # title}. Each line
 * after that is a statement, perhaps with {@code => rows}, {@code => rows | changes}, or {@code =>
 * !Error part of its message}. An indented line continues the one before, and {@code grow} in front
 * turns growth on.
 */
class ScriptsTest {
  private static final List<String> COUNTS = List.of("+%dn", "-%dn", "+%dr", "-%dr", "%dp");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> declaredWrites() throws IOException {
    return cases("declared", Stores.SHOP);
  }

  @TestFactory
  Stream<DynamicTest> growth() throws IOException {
    return cases("growth", Stores.EMPTY);
  }

  @TestFactory
  Stream<DynamicTest> clauses() throws IOException {
    return cases("clauses", Stores.EMPTY);
  }

  private Stream<DynamicTest> cases(String file, Schema schema) throws IOException {
    String text;
    try (InputStream in = ScriptsTest.class.getResourceAsStream("/scripts/" + file + ".txt")) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\\R +", " ");
    }
    return Stream.of(text.split("(?m)^# "))
        .skip(1)
        .map(each -> each.lines().filter(line -> !line.isBlank()).toList())
        .map(
            lines ->
                DynamicTest.dynamicTest(
                    lines.get(0), () -> run(schema, lines.subList(1, lines.size()))));
  }

  /** Alone on disk with the image, and then in one transaction in memory. */
  private void run(Schema schema, List<String> lines) throws IOException {
    Path data = Files.createTempDirectory(folder, "store");
    List<String> contents;
    try (TupleGraph db = TupleGraph.open(data, schema)) {
      Stores.engine(db).images().setEager(0);
      assertThat(faults(db, lines)).as("alone").isEmpty();
      contents = Stores.contents(db);
    }
    try (TupleGraph db = TupleGraph.open(data)) {
      assertThat(db.check().problems()).isEmpty();
      assertThat(Stores.contents(db).subList(0, 2)).isEqualTo(contents.subList(0, 2));
      assertThat(Stores.contents(db).get(5)).isEqualTo(contents.get(5));
    }
    try (TupleGraph db = TupleGraph.inMemory(schema)) {
      List<String> faults = db.transact(txn -> faults(txn, lines));
      assertThat(faults).as("in a transaction").isEmpty();
      assertThat(db.check().problems()).isEmpty();
    }
  }

  private static List<String> faults(Graph graph, List<String> lines) {
    List<String> faults = new ArrayList<>();
    for (String line : lines) {
      String[] sides = line.split(" =>", 2);
      String expected = sides.length == 1 ? null : sides[1].strip();
      boolean fails = expected != null && expected.startsWith("!");
      List<String> before = fails ? Stores.contents(graph) : null;
      String actual = outcome(graph, sides[0], expected != null && expected.contains("|"));
      if (!matches(actual, expected)) {
        faults.add("\n" + line + "\n  gave " + actual);
      } else if (fails && !before.equals(Stores.contents(graph))) {
        faults.add("\n" + line + "\n  left a trace");
      }
    }
    return faults;
  }

  private static boolean matches(String actual, String expected) {
    if (expected == null) {
      return !actual.startsWith("!");
    }
    return expected.startsWith("!")
        ? actual.startsWith(expected.split(" ")[0])
            && actual.contains(expected.replaceFirst("\\S+ ?", ""))
        : actual.equals(expected);
  }

  private static String outcome(Graph graph, String statement, boolean counted) {
    try {
      QueryResult result =
          statement.startsWith("grow ")
              ? Stores.grow(graph, statement.substring("grow ".length()))
              : TextQuery.of(graph, statement).execute();
      StringBuilder text = new StringBuilder(Stores.text(result.rows()));
      if (counted) {
        List<QueryResult.Counter> kinds = List.of(QueryResult.Counter.values());
        text.append(" |");
        result
            .changes()
            .forEach(
                (kind, count) ->
                    text.append(' ').append(COUNTS.get(kinds.indexOf(kind)).formatted(count)));
      }
      return text.toString().strip();
    } catch (QueryException e) {
      return "!" + e.fault() + " " + e.getMessage();
    } catch (TupleGraphException e) {
      return "!" + e.getClass().getSimpleName() + " " + e.getMessage();
    }
  }
}
