package dev.tuplegraph.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parameters, kept plans, and where a statement may run. */
class TextQueryTest extends WithPeople {
  record Person(String name) {}

  @Test
  void parametersOfEveryType() {
    Map<Object, String> shown =
        Map.of(
            (short) 1,
            "1",
            0.1f,
            "0.1",
            'c',
            "'c'",
            QueryException.Fault.TYPE,
            "'TYPE'",
            new int[] {1, 2},
            "[1, 2]",
            Set.of(1),
            "[1]",
            Row.of("a", 1),
            "{a: 1}",
            Optional.empty(),
            "null",
            BigInteger.TEN,
            "10",
            Duration.ofHours(1),
            "duration('PT1H')");
    shown.forEach(
        (given, text) ->
            assertThat(Stores.text(query("RETURN $p").with("p", given).toList())).isEqualTo(text));
    assertThatThrownBy(() -> query("RETURN $p").with("p", new Object()).toList())
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("$p");
    assertThatThrownBy(() -> query("RETURN\n  $nam").with("name", 1).toList())
        .isInstanceOf(QueryException.class)
        .hasMessageContainingAll("Line 2, column 3", "'name'");
    assertThatThrownBy(() -> query("UNWIND [0] AS i\nRETURN 1,\n 2 / i").toList())
        .hasMessageStartingWith("Line 3, column 2");
  }

  @Test
  void nodesAndRelationshipsAsParameters() {
    TextQuery follows = query("MATCH (p)-[:follows]->(f) WHERE p = $p RETURN f.name, $p.age");
    for (Object bob :
        List.of(
            NodeRef.of("person", "Bob"),
            query("MATCH (p {age: 7}) RETURN p").toList().get(0).get(0))) {
      assertThat(Stores.text(follows.with("p", bob).toList())).isEqualTo("'Cy', 7");
    }
    assertThat(
            Stores.text(
                query("WITH $p AS p MATCH (p:pilot) RETURN p.hours")
                    .with("p", NodeRef.of("pilot", "Cy"))
                    .toList()))
        .isEqualTo("1");
    assertThat(
            query("WITH $p AS p MATCH (p) RETURN p")
                .with("p", NodeRef.of("person", "Nobody"))
                .toList())
        .isEmpty();
    assertThat(
            Stores.text(
                query(
                        "WITH $p AS p SET p.age = 36 WITH p MATCH (q:person {age: $p.age}) RETURN q.name ORDER BY q.name")
                    .with("p", NodeRef.of("person", "Bob"))
                    .toList()))
        .isEqualTo("'Ada'; 'Bob'");
    Object edges = query("MATCH ()-[r]->() RETURN collect(r)").toList().get(0).get(0);
    assertThat(query("UNWIND $edges AS r DELETE r").with("edges", edges).execute().changes())
        .isEqualTo(Map.of(QueryResult.Counter.RELATIONSHIPS_DELETED, 4L));
  }

  @Test
  void idsLeadBack() {
    for (String function : List.of("id", "elementId")) {
      for (String pattern : List.of("MATCH (x) ", "MATCH ()-[x]->() ")) {
        for (Row row : query(pattern + "RETURN x, " + function + "(x)").toList()) {
          for (String test : List.of("(x) = $id", "(x) IN [$id, 'junk', -1]")) {
            assertThat(
                    query(pattern + "WHERE " + function + test + " RETURN x")
                        .with("id", row.get(1))
                        .toList())
                .extracting(found -> found.get(0))
                .containsExactly(row.get(0));
          }
        }
      }
    }
  }

  @Test
  void aKeptPlanServesOtherParameters() {
    List<Object> values =
        Arrays.asList(
            36,
            "Ada",
            null,
            7.0,
            7.5,
            List.of(7, "Ada"),
            Arrays.asList(null, 36),
            List.of(),
            1L << 40,
            true,
            "",
            Double.NaN,
            2,
            Map.of());
    for (String test :
        List.of(
            "p.age = $v",
            "p.name = $v",
            "p.age > $v",
            "p.name >= $v",
            "p.name STARTS WITH $v",
            "NOT p.age IN ([] + $v)",
            "p.name IN ([] + $v)",
            "p.age <> $v",
            "id(p) = $v",
            "(p)-[:follows {weight: $v}]->()",
            "($v IS NULL OR p.age = $v)")) {
      TextQuery kept = query("MATCH (p:person) WHERE " + test + " RETURN p.name ORDER BY p.name");
      TextQuery plain =
          query(
              "MATCH (p:person) WITH p, CASE WHEN "
                  + test
                  + " THEN 1 END AS hit WHERE hit = 1 RETURN p.name ORDER BY p.name");
      Threads.race(
          3,
          thread -> {
            for (int i = 0; i < values.size(); i++) {
              Object value = values.get((i + thread * 5) % values.size());
              assertThat(kept.with("v", value).toList())
                  .as("%s with %s", test, value)
                  .isEqualTo(plain.with("v", value).toList());
            }
          });
    }
  }

  @Test
  void aStatementFollowsTheSchema() {
    TextQuery pets = query("MATCH (p:persons)-[:folows]->(q:person) RETURN q.aeg");
    assertThat(String.join("\n", pets.warnings())).contains("'person'", "'follows'");
    assertThat(query("MATCH (q:person) RETURN q.aeg").warnings())
        .singleElement()
        .asString()
        .contains("'age'");
    assertThat(pets.toList()).isEmpty();
    String growth = "MATCH (q:person {age: 7}) CREATE (:persons)-[:folows]->(q) SET q.aeg = 1";
    assertThatThrownBy(
            () ->
                db.transact(
                    txn -> {
                      Stores.grow(txn, growth);
                      assertThat(Stores.ask(txn, pets.toString())).isEqualTo("1");
                      assertThat(pets.toString())
                          .satisfies(
                              text -> Threads.elsewhere(() -> assertThat(pets.toList()).isEmpty()));
                      throw new IllegalStateException("undo");
                    }))
        .hasMessage("undo");
    assertThat(pets.warnings()).isNotEmpty();
    assertThat(Stores.grow(db, growth).schemaChanges())
        .hasSize(3)
        .first()
        .isEqualTo("added table 'persons'");
    assertThat(Stores.text(pets.toList())).isEqualTo("1");
    assertThat(pets.warnings()).isEmpty();
    assertThat(db.check().problems()).isEmpty();
  }

  @Test
  void onlyReading(@TempDir Path folder) {
    List<String> writes =
        List.of(
            "CREATE (:person {name: 'x'})",
            "CALL { MATCH (n) DETACH DELETE n }",
            "PROFILE MERGE (:note)",
            "CREATE INDEX FOR (p:person) ON (p.age)",
            "CREATE (:New)");
    TupleGraph.open(folder, Stores.SHOP).close();
    try (TupleGraph reader = TupleGraph.open(folder, StoreOptions.defaults().withReadOnly(true))) {
      for (String write : writes) {
        assertThat(query(write).writes()).isTrue();
        assertThatThrownBy(() -> query(write).readOnly().toList(Person.class))
            .hasMessageContaining("only reading");
        assertThatThrownBy(() -> TextQuery.of(reader, write).readOnly().toList(Person.class))
            .hasMessageContaining("only reading");
        assertThatThrownBy(() -> db.snapshot(txn -> Stores.grow(txn, write)))
            .isInstanceOf(TupleGraphException.class);
        assertThatThrownBy(() -> Stores.grow(reader, write))
            .isInstanceOf(TupleGraphException.class);
      }
      assertThat(Stores.ask(reader, "MATCH (n) RETURN count(*)")).isEqualTo("0");
      assertThat(TextQuery.of(reader, "EXPLAIN " + writes.get(0)).readOnly().toList()).isNotEmpty();
    }
  }

  @Test
  void plansAndProfiles() {
    String text = "MATCH (p:person {name: $name}) MERGE (p)-[:wrote]->(n:note) RETURN n.id AS id";
    assertThat(query(text).columns()).containsExactly("id");
    assertThat(query(text).explain()).contains("create");
    assertThat(query("EXPLAIN MATCH (p:person) RETURN p SKIP $skip LIMIT $limit").toList())
        .isNotEmpty();
    assertThat(db.table("note").count()).isZero();
    assertThat(query("PROFILE " + text).with("name", "Ada").execute().columns())
        .contains("operator", "rows");
    assertThat(query(text).with("name", "Bob").profile().operators()).isNotEmpty();
    assertThat(db.table("note").count()).isEqualTo(2);
  }

  @Test
  void growthEndsWithItsTransaction(@TempDir Path folder) {
    try (TupleGraph disk = TupleGraph.open(folder, Stores.EMPTY)) {
      assertThatThrownBy(
              () ->
                  disk.transact(
                      txn -> {
                        Stores.grow(txn, "CREATE CONSTRAINT FOR (a:Undone) REQUIRE a.v IS UNIQUE");
                        Stores.grow(txn, "CREATE (:Undone {v: 1})-[:R]->()");
                        throw new IllegalStateException("undo");
                      }))
          .hasMessage("undo");
      disk.transact(txn -> Stores.grow(txn, "CREATE (:Kept {v: 'a'})-[:R {w: 1}]->(:Kept {v: 2})"));
    }
    try (TupleGraph disk = TupleGraph.open(folder)) {
      assertThat(Stores.ask(disk, "CALL db.labels()")).isEqualTo("'Kept'");
      assertThat(Stores.ask(disk, "MATCH p = ()-->() RETURN p"))
          .isEqualTo("(:Kept {v: 'a'})-[:R {w: 1}]->(:Kept {v: 2})");
      assertThat(disk.check().problems()).isEmpty();
    }
  }
}
