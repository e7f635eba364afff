package dev.tuplegraph.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.graph.CancelledException;
import dev.tuplegraph.graph.TupleGraph;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statements that would run for ever, or fill the heap or the stack. */
class RunawayTest {
  private static final String DENSE =
      "UNWIND range(1, 14) AS i CREATE (:A {i: i}) WITH count(*) AS n MATCH (a:A), (b:A) CREATE (a)-[:R]->(b)";
  private static final String MANY = "UNWIND range(1, 2000000000) AS i ";

  private static final List<String> ENDLESS =
      List.of(
          MANY + "RETURN count(*)",
          MANY + "UNWIND range(1, 2000000000) AS j WITH j WHERE j < 0 RETURN j",
          MANY + "UNWIND [] AS j RETURN j",
          MANY + "RETURN i SKIP 1999999999",
          MANY + "RETURN DISTINCT i % 2",
          MANY + "RETURN i ORDER BY -i LIMIT 1",
          MANY + "CREATE (:A)",
          "FOREACH (i IN range(1, 2000000000) | MERGE (:New {i: 1}))",
          "UNWIND range(1, 999) AS i CALL (i) { UNWIND range(1, 99999) AS j CREATE (:A) }",
          "RETURN reduce(s = 0, i IN range(1, 2000000000) | s + reduce(t = 0, j IN range(1, 2000000000) | j))",
          "RETURN [i IN range(1, 2000000000) WHERE any(j IN range(1, 2000000000) WHERE j < 0)]",
          "RETURN COUNT { " + MANY + "RETURN i }",
          "WITH [i IN range(1, 200000) | i] AS l " + MANY + "WITH i WHERE -i IN l RETURN i",
          "MATCH (a), (b), (c), (d), (e), (f), (g), (h), (i), (j) WHERE a.i + b.i + c.i + d.i + e.i + f.i + g.i + h.i + i.i + j.i < 0 RETURN a",
          "MATCH p = (:A)-[*]->() RETURN count(p)",
          "MATCH (a:A {i: 1}) WHERE EXISTS { MATCH p = (a)-[*]-() WHERE length(p) < 0 } RETURN a",
          "MATCH p = shortestPath((:A {i: 1})-[*]->(:A {i: 2})) WHERE size(nodes(p)) < 0 RETURN p",
          MANY + "CALL algo.pageRank('A', 'R') YIELD score RETURN sum(score)");

  @Test
  void timeoutsAndCancellationEndEveryLoop() {
    try (TupleGraph db = TupleGraph.inMemory(Stores.EMPTY)) {
      Stores.grow(db, DENSE);
      List<String> before = Stores.contents(db);
      for (String statement : ENDLESS) {
        TextQuery query = TextQuery.of(db, statement).growing();
        AtomicInteger polls = new AtomicInteger();
        assertThatThrownBy(
                () -> query.cancelWhen(() -> polls.incrementAndGet() > 20).execute(),
                statement.replace("%", "%%"))
            .isInstanceOf(CancelledException.class);
        assertThatThrownBy(
                () -> query.timeout(Duration.ofMillis(20)).execute(), statement.replace("%", "%%"))
            .isInstanceOf(LimitExceededException.class);
      }
      assertThat(Stores.contents(db)).isEqualTo(before);
    }
  }

  @Test
  void aSmallHeapIsEnough(@TempDir Path scratch) {
    String output =
        new ChildJvm(scratch, RunawayTest.class)
            .options("-Xmx256m", "-XX:+ExitOnOutOfMemoryError")
            .run();
    assertThat(output).contains("all ended");
  }

  private static String repeated(int times, String between, IntFunction<String> part) {
    return IntStream.range(0, times).mapToObj(part).collect(Collectors.joining(between));
  }

  public static void main(String[] arguments) {
    try (TupleGraph db = TupleGraph.inMemory(Stores.EMPTY)) {
      longStatements(db);
      largeValues(db);
    }
    System.out.println("all ended");
  }

  private static void longStatements(TupleGraph db) {
    Stores.grow(db, "CREATE (:A {i: 0})-[:R]->(:A), (:B {i: 0})");
    Stores.grow(
        db,
        repeated(2000, " ", i -> "CREATE (n%d:A {i: %d})".formatted(i, i))
            + repeated(1999, "", i -> " CREATE (n%d)-[:R]->(n%d)".formatted(i, i + 1)));
    Stores.grow(
        db, "CREATE " + repeated(2000, ", ", i -> "(n%d:A {i: %d})-[:R]->(:A)".formatted(i, i)));
    Stores.grow(db, repeated(300, " ", i -> "MERGE (n%d:B {i: %d})".formatted(i, i % 5)));
    assertThat(Stores.ask(db, "RETURN COUNT { (:A) }, COUNT { ()-->() }")).isEqualTo("6002, 4000");
    for (String statement :
        List.of(
            repeated(2000, " UNION ", i -> "MATCH (b:B) RETURN b"),
            "MATCH (b:B) WITH b.i AS x " + "WITH x + 1 AS x ".repeat(590) + "RETURN x",
            "MATCH (b:B) " + "OPTIONAL MATCH (b)-->() ".repeat(150) + "RETURN b",
            "MATCH (b:B) " + "SET b.i = 4 - b.i ".repeat(2000) + "RETURN b",
            "CALL { ".repeat(40) + "MATCH (x:B) RETURN x" + " } RETURN x".repeat(40),
            "MATCH (b:B) WHERE "
                + "EXISTS { MATCH (b) WHERE ".repeat(30)
                + "true"
                + " }".repeat(30)
                + " RETURN b",
            "MATCH (b:B) WHERE b.i IN [" + repeated(30_000, ",", String::valueOf) + "] RETURN b",
            "MATCH (b:B) WHERE " + repeated(3000, " OR ", i -> "b.i = " + i) + " RETURN b")) {
      assertThat(TextQuery.of(db, statement).toList()).hasSize(5);
    }
    assertThatThrownBy(
            () -> Stores.ask(db, "WITH 0 AS x " + "WITH x + 1 AS x ".repeat(2000) + "RETURN x"))
        .isInstanceOf(QueryException.class);
  }

  private static void largeValues(TupleGraph db) {
    String text = "reduce(s = toString(i % 9), j IN range(1, 21) | s + s)";
    for (String clause :
        List.of(
            "RETURN collect(i)",
            "RETURN " + text,
            "RETURN collect(" + text + ")",
            "RETURN [j IN range(1, 200000) | i + j]",
            "WITH i LIMIT 300 CREATE (:C {s: " + text + "})")) {
      assertThatThrownBy(() -> Stores.grow(db, MANY + clause))
          .isInstanceOf(LimitExceededException.class);
    }
  }
}
