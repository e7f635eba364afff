package dev.tuplegraph.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many rows, and several threads. */
class BusyStoreTest {
  private static final int ROWS = Integer.getInteger("rows", 600);

  @TempDir Path folder;

  @Test
  void racingStatementsLoseAndRepeatNothing() {
    try (TupleGraph db = TupleGraph.open(folder, Stores.SHOP)) {
      Threads.race(
          3,
          thread -> {
            for (int i = 0; i < 12; i++) {
              TextQuery.of(
                      db,
                      """
              MERGE (p:person {name: 'p' + $i}) ON CREATE SET p.age = 1 ON MATCH SET p.age = p.age + 1
              MERGE (t:Tag {i: $i}) MERGE (p)-[r:LIKES]->(t) SET r.times = coalesce(r.times, 0) + 1""")
                  .growing()
                  .with("i", i % 4)
                  .execute();
            }
          });
      assertThat(
              Stores.ask(
                  db,
                  "MATCH (p:person)-[r]->(t) RETURN p.age, r.times, count(*), COUNT { (:Tag) }"))
          .isEqualTo("9, 9, 4, 4");
      assertThat(db.check().problems()).isEmpty();
    }
  }

  @Test
  void batchesOfRows() {
    List<Row> rows =
        IntStream.range(0, ROWS).mapToObj(i -> Row.of("id", i, "next", (i + 1) % ROWS)).toList();
    try (TupleGraph db = TupleGraph.open(folder, Stores.EMPTY)) {
      Stores.grow(db, "CREATE CONSTRAINT FOR (a:A) REQUIRE a.id IS UNIQUE");
      Stores.engine(db).images().setEager(0);
      for (String statement :
          List.of(
              "MERGE (a:A {id: row.id}) SET a += row",
              "MATCH (a:A {id: row.id}), (b:A {id: row.next}) CREATE (a)-[:R]->(b)",
              "MERGE (a:A {id: row.id}) MERGE (h:A {id: 0}) MERGE (h)-[r:S]->(a) ON CREATE SET r.n = 1",
              "MATCH (a:A {id: row.id}), (h:A {id: 0}) MERGE (a)-[:T]->(h)",
              "MATCH (a:A {id: row.id}), (h:A {id: 0}) MERGE (a)-[:S]-(h)",
              "MERGE (k:Kind {k: row.id % 3}) SET k.n = coalesce(k.n, 0) + 1",
              "CALL (row) { MATCH (a:A {id: row.id})-[:R]->(b) SET b.next = a.id }",
              "MATCH (a:A {next: row.id}) SET a.seen = true",
              "MATCH (a:A {id: row.id}) CALL (a) { MATCH (a)-[r:R]->() DELETE r }",
              "MATCH (a:A {id: row.id}) DETACH DELETE a")) {

        TextQuery batch = TextQuery.of(db, "UNWIND $rows AS row " + statement + " RETURN count(*)");
        assertThat(batch.with("rows", rows).growing().toList().get(0).get(0))
            .as(statement)
            .isEqualTo((long) ROWS);
      }
      assertThat(Stores.ask(db, "MATCH (n) RETURN count(*), sum(n.n)")).isEqualTo("3, " + ROWS);
      assertThat(db.check().problems()).isEmpty();
    }
  }

  @Test
  void whatSpillsGivesTheSameRows() {
    String values =
        """
        MATCH p = (a:A)-[r:R]->(b) UNWIND [a, r, p, a.i, a.i / 2.0, 'x' + a.i % 7, null, [a.i % 3, null, b], {k: r, d: a.day},
          a.day, duration({days: a.i}), datetime({year: 2000 + a.i, timezone: 'Europe/Paris'}), 0.0 / 0.0, a.i > 3, range(0, a.i % 4)] AS v
        """;
    try (TupleGraph db = TupleGraph.open(folder, Stores.EMPTY)) {
      Stores.grow(
          db,
          "UNWIND range(1, 60) AS i CREATE (:A {i: i, day: date('2020-01-01') + duration({days: i % 9})})-[:R {i: i}]->(:B)");
      List<String> statements =
          Stream.of(
                  "RETURN v, a, r, p ORDER BY v DESC, a.i",
                  "RETURN DISTINCT v ORDER BY v",
                  "RETURN v, count(*), sum(a.i), min(p), avg(a.i), size(collect(DISTINCT r)) ORDER BY v",
                  "WITH a, v ORDER BY v RETURN a, collect(v), count(DISTINCT v), max(v) ORDER BY a.i",
                  "WITH a, r, v ORDER BY v, a.i MATCH q = (a)-[*]-(c) RETURN v, q, r.i",
                  "WITH v, a ORDER BY v, a.i SET a.i = a.i RETURN v, a.i")
              .map(values::concat)
              .toList();
      List<String> expected =
          statements.stream().map(statement -> Stores.ask(db, statement)).toList();
      Stores.engine(db).setWorkingBytes(4096);
      for (int i = 0; i < statements.size(); i++) {
        assertThat(Stores.ask(db, statements.get(i)).split("; "))
            .as(statements.get(i))
            .isEqualTo(expected.get(i).split("; "));
      }
    }
  }
}
