package dev.tuplegraph.language.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.language.TextQuery;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of these statements reads about as many keys in a store that is ten times as large. */
class TextCostsTest {
  private static final Schema SCHEMA =
      Schema.fromJson(
          """
          {"tables": {
             "City": {"columns": {"name": "string"}, "primaryKey": ["name"]},
             "Person": {"columns": {"id": "long", "email": "string", "name": "string", "score": "int", "token": "uuid",
                                    "seen": "datetime", "tags": "array(string)", "cityName": "string"},
                        "primaryKey": ["id"], "uniqueKeys": [["email"], ["token"]],
                        "indexes": [["name"], ["score"], ["seen"], ["tags"]],
                        "foreignKeys": [{"on": ["cityName"], "references": "City", "belongsTo": "livesIn"}]}},
           "relations": {
             "KNOWS": {"roles": {"from": ["Person"], "to": ["Person"]}, "columns": {"code": "long"}, "indexes": [["code"]]},
             "sale": {"roles": {"buyer": ["Person"], "seller": ["Person"], "place": ["City"]}}}}
          """);

  private static TupleGraph small;
  private static TupleGraph large;

  @BeforeAll
  static void open() {
    small = store(500);
    large = store(5000);
  }

  @AfterAll
  static void close() {
    small.close();
    large.close();
  }

  private static TupleGraph store(int people) {
    TupleGraph db = TupleGraph.inMemory(SCHEMA, StoreOptions.defaults().withCacheBytes(0));
    db.load(
        LoadOptions.defaults(),
        loader -> {
          for (int i = 0; i < people; i++) {
            if (i % 5 == 0) {
              loader.row(i, "City", Row.of("name", "c" + i / 5));
            }
            loader.row(
                i,
                "Person",
                Row.of(
                    "id",
                    i,
                    "email",
                    i + "@example.org",
                    "name",
                    "n%05d".formatted(i),
                    "score",
                    i,
                    "token",
                    new UUID(0, i),
                    "seen",
                    Instant.ofEpochSecond(i),
                    "tags",
                    List.of("t" + i),
                    "cityName",
                    "c" + i / 5));
            NodeRef next = NodeRef.of("Person", (i + 1) % people);
            loader.link(
                i, "KNOWS", Map.of("from", NodeRef.of("Person", i), "to", next), Row.of("code", i));
            loader.link(
                i,
                "sale",
                Map.of(
                    "buyer",
                    NodeRef.of("Person", i),
                    "seller",
                    next,
                    "place",
                    NodeRef.of("City", "c" + i / 5)),
                Row.of());
          }
        });
    return db;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH (p:Person {id: 7.0}) RETURN p",
        "MATCH (p:Person {id: 'seven'}) RETURN p",
        "MATCH (p:Person {email: $nothing}) RETURN p",
        "MATCH (p:Person {email: toLower('7@EXAMPLE.org')}) RETURN p",
        "MATCH (p {email: '7@example.org'}) RETURN p",
        "MATCH (p:Person {token: '00000000-0000-0000-0000-000000000007'}) RETURN p",
        "MATCH (p:Person) WHERE p.id IN [1, 2, null] OR p.name = 'n00009' RETURN p",
        "MATCH (p:Person) WHERE p.name STARTS WITH 'n0001' RETURN p",
        "MATCH (p:Person) WHERE 3 < p.score <= 9.5 RETURN p",
        "MATCH (p:Person) WHERE p.seen < datetime('1970-01-01T01:00:09+01:00') RETURN p",
        "MATCH (p:Person) WHERE 't7' IN p.tags RETURN p",
        "MATCH (p) WHERE p = $node RETURN p",
        "MATCH (p:Person) WITH p WHERE p.score = 7 RETURN p",
        "MATCH (p:Person) RETURN p LIMIT 3",
        "MATCH (p:Person) RETURN p ORDER BY p.id DESC LIMIT 3",
        "MATCH (p:Person) RETURN p ORDER BY p.score LIMIT 3",
        "MATCH (p:Person) RETURN p ORDER BY p.score DESC LIMIT 3",
        "MATCH (p:Person) WHERE p.score > 20 RETURN p.name ORDER BY p.score LIMIT 3",
        "MATCH (p:Person) RETURN max(p.score)",
        "MATCH (p:Person)-[:KNOWS]->(q) RETURN q.name ORDER BY p.id LIMIT 3",
        "MATCH (a:Person)-[:KNOWS]->(b) MATCH (b)-[:KNOWS]->(c:Person {id: 9}) RETURN a",
        "MATCH (a:Person)-[:KNOWS]->(b) WITH a, b WHERE b.id = 9 RETURN a",
        "MATCH (a)-[k:KNOWS {code: 7}]->(b) RETURN a, b",
        "MATCH (a)-[k:KNOWS {code: 7}]-(b) RETURN a, b",
        "MATCH (:City {name: 'c3'})<-[:livesIn]-(p)-[r]-(other) RETURN type(r), other",
        "MATCH (s:sale)-[:buyer]->(:Person {id: 7}), (s)-[:place]->(c) RETURN c",
        "MATCH (p:Person) WHERE EXISTS { (p)-[:KNOWS]->(:Person {id: 7}) } RETURN p",
        "MATCH (p:Person) WHERE (p)-[:livesIn]->(:City {name: 'c3'}) RETURN p",
        "MATCH (a:Person {id: 3}), (b:Person) WHERE b.score = a.score + 1 RETURN b",
        "MATCH p = shortestPath((:Person {id: 3})-[:KNOWS*]-(:Person {id: 9})) RETURN p",
        "MATCH (a:Person {id: 3}), (b:Person {id: 9}) RETURN EXISTS { (a)-[:KNOWS*]->(b) }",
        "MATCH (:Person {id: 3})-[:KNOWS*]->(b) RETURN b LIMIT 3",
        "UNWIND [1, 2] AS i MATCH (p:Person {id: i}) RETURN p",
        "UNWIND [{to: 7}] AS row MATCH (a:Person)-[:KNOWS]->(b:Person {id: row.to}) RETURN a",
        "UNWIND [1, 2] AS i OPTIONAL MATCH (p:Person {score: i})-[:livesIn]->(c) RETURN c",
        "UNWIND [[1, 2]] AS ids MATCH (p:Person) WHERE p.id IN ids RETURN p",
        "WITH duration({seconds: 9}) AS age WITH datetime({epochSeconds: 0}) + age AS t MATCH (p:Person) WHERE p.seen < t RETURN p",
        "MATCH (:Person {id: 3})-[k:KNOWS]->() WITH k MATCH (a)-[k]->(b) RETURN a, b",
        "MATCH (a:Person {id: 3}) WITH elementId(a) AS e MATCH (b) WHERE elementId(b) = e RETURN b",
        "MATCH (a:Person {id: 3}) CALL (a) { MATCH (a)-[:KNOWS]->(b) RETURN b LIMIT 1 } RETURN b",
        "UNWIND ['5@example.org'] AS e MERGE (p:Person {email: e}) RETURN p",
        "MATCH (a:Person {id: 3}), (b:Person {id: 4}) MERGE (a)-[k:KNOWS]->(b) RETURN k",
        "MATCH (p:Person {id: 400}) SET p.name = p.name RETURN p",
      })
  void readsNoMoreKeysInALargerStore(String text) {
    assertThat(keysRead(large, text))
        .as("%s%n%s", text, query(large, text).explain())
        .isLessThanOrEqualTo(keysRead(small, text) + 300);
  }

  private static TextQuery query(TupleGraph db, String text) {
    return TextQuery.of(db, text).with("node", NodeRef.of("Person", 7)).with("nothing", null);
  }

  private static long keysRead(TupleGraph db, String text) {
    return query(db, text).profile().keysRead();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MERGE (:City {name: 'c' + i})",
        "MERGE (p:Person {id: i}) MERGE (hub:Person {id: 0}) MERGE (hub)-[:KNOWS]->(p)",
        "MERGE (p:Person {id: i}) MERGE (hub:Person {id: 0}) MERGE (p)-[k:KNOWS]->(hub) SET k.code = i",
        "MERGE (p:Person {id: i}) MERGE (hub:Person {id: 0}) MERGE (hub)-[k:KNOWS]-(p) SET k.code = i",
      })
  void mergingIntoAnEmptyStoreReadsNoMoreForEachRowOfALargerBatch(String merge) {
    assertThat(keysPerRow(merge, 2400)).isLessThan(1.5 * keysPerRow(merge, 800));
  }

  private static double keysPerRow(String merge, int rows) {
    try (TupleGraph db = TupleGraph.inMemory(SCHEMA, StoreOptions.defaults().withCacheBytes(0))) {
      return (double) keysRead(db, "UNWIND range(1, " + rows + ") AS i " + merge) / rows;
    }
  }
}
