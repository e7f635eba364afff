package dev.tuplegraph.language;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.graph.internal.query.QueryEngine;
import dev.tuplegraph.language.internal.result.Literals;
import dev.tuplegraph.schema.Generated;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stores that the tests share, and what a statement gives as text. */
final class Stores {
  static final Schema EMPTY = Schema.builder().build();

  static final Schema SHOP =
      Schema.builder()
          .table(
              "person",
              t ->
                  t.column("name", Types.STRING)
                      .primaryKey("name")
                      .column("email", Types.STRING)
                      .uniqueKey("email")
                      .column("age", Types.INT, c -> c.validate("not negative", age -> age >= 0))
                      .column("boss", Types.STRING)
                      .foreignKey(
                          k ->
                              k.on("boss")
                                  .references("person")
                                  .belongsTo("manager")
                                  .hasMany("staff")
                                  .onDelete(OnDelete.SET_NULL)))
          .table("pilot", t -> t.subtypeOf("person").column("hours", Types.LONG, c -> c.notNull()))
          .table(
              "book",
              t ->
                  t.generatedId()
                      .column("title", Types.STRING, c -> c.notNull())
                      .column("sold", Types.INT, c -> c.defaultValue(0))
                      .column("by", Types.STRING)
                      .computed("shout", Types.STRING, row -> row.getString("title") + "!")
                      .foreignKey(k -> k.on("by").references("person").belongsTo("author")))
          .table(
              "shop",
              t ->
                  t.column("country", Types.character(2))
                      .column("number", Types.INT)
                      .primaryKey("country", "number"))
          .table(
              "stock",
              t ->
                  t.column("bookId", Types.LONG)
                      .column("country", Types.character(2))
                      .column("number", Types.INT)
                      .column("copies", Types.INT)
                      .primaryKey("bookId", "country", "number")
                      .foreignKey(k -> k.on("bookId").references("book").onDelete(OnDelete.CASCADE))
                      .foreignKey(k -> k.on("country", "number").references("shop")))
          .table(
              "note",
              t ->
                  t.generatedId()
                      .column("text", Types.STRING)
                      .uniqueKey("text")
                      .timestamps()
                      .softDelete())
          .table(
              "token",
              t ->
                  t.column("key", Types.UUID, c -> c.generated(Generated.UUID_V4))
                      .primaryKey("key")
                      .column("uses", Types.LONG))
          .table(
              "span",
              t ->
                  t.generatedId()
                      .column("low", Types.LONG)
                      .column("high", Types.LONG)
                      .validate("in order", row -> row.getLong("low") <= row.getLong("high")))
          .table("sample", Stores::everyType)
          .relation(
              "sale",
              r ->
                  r.role("buyer", "person")
                      .role("item", "book")
                      .role(
                          "seller", o -> o.playedBy("shop").optional().onDelete(OnDelete.RESTRICT))
                      .column("price", Types.decimal(6, 2)))
          .relation(
              "club",
              r ->
                  r.role("member", o -> o.playedBy("person").atMost(3).onDelete(OnDelete.UNLINK))
                      .column("topic", Types.STRING))
          .relation(
              "edits",
              r ->
                  r.role("editor", "person")
                      .role("work", o -> o.playedBy("book").atMostPerPlayer(1))
                      .column("fee", Types.LONG, c -> c.notNull()))
          .edge("knows", "person", "person", r -> r.symmetric().uniqueByPlayers())
          .edge("follows", "person", "person", r -> r.column("weight", Types.LONG))
          .edge("wrote", "person", "note")
          .build();

  private Stores() {}

  private static void everyType(TableBuilder table) {
    table
        .generatedId()
        .column("int", Types.INT)
        .column("ulong", Types.ULONG)
        .column("float", Types.FLOAT)
        .column("double", Types.DOUBLE)
        .column("decimal", Types.decimal(6, 2))
        .column("flag", Types.BOOLEAN)
        .column("uuid", Types.UUID)
        .column("size", Types.enumeration("small", "large"))
        .column("day", Types.DATE)
        .column("clock", Types.TIME)
        .column("at", Types.DATETIME)
        .column("bytes", Types.BYTES)
        .column("json", Types.JSON)
        .column("ints", Types.array(Types.INT))
        .column("days", Types.array(Types.DATE))
        .column("range", Types.range(Types.INT))
        .column("period", Types.range(Types.DATE))
        .column("map", Types.STRING_MAP)
        .column("text", Types.string(5));
  }

  static QueryEngine engine(TupleGraph db) {
    return ((ScopedGraph) db).runner().engine();
  }

  /** Such as {@code 1, 'a'; 2, 'b'}. */
  static String text(List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                row.toMap().values().stream().map(Literals::of).collect(Collectors.joining(", ")))
        .collect(Collectors.joining("; "));
  }

  static String ask(Graph graph, String statement) {
    return text(TextQuery.of(graph, statement).toList());
  }

  static QueryResult grow(Graph graph, String statement) {
    return TextQuery.of(graph, statement).growing().execute();
  }

  /** All names, rules, nodes and relationships. */
  static List<String> contents(Graph graph) {
    return Stream.of(
            "CALL db.labels()",
            "CALL db.relationshipTypes()",
            "CALL db.propertyKeys()",
            "SHOW INDEXES",
            "MATCH (n) RETURN id(n) AS id, n ORDER BY id",
            "MATCH (a)-[r]->(b) RETURN id(a) AS a, id(r) AS id, r, id(b) AS b ORDER BY a, id, b")
        .map(statement -> ask(graph, statement))
        .toList();
  }
}
