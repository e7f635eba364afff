package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Net.knows;
import static dev.tuplegraph.graph.Net.person;
import static dev.tuplegraph.graph.Step.out;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.gte;
import static dev.tuplegraph.schema.Conditions.isNull;
import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.files.Folders;
import dev.tuplegraph.core.testing.Eventually;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When a store has an image, and that queries then read no keys. */
class ImageLifeTest {
  private static final int PEOPLE = 2000;
  private static final int EDGES = 10 * PEOPLE;

  @TempDir Path folder;

  private TupleGraph loaded() {
    TupleGraph db = TupleGraph.open(folder, Net.SCHEMA);
    db.load(
        LoadOptions.defaults(),
        loader -> {
          for (int id = 0; id < PEOPLE; id++) {
            loader.row(id, "person", Row.of("id", id, "city", "city " + id % 20));
          }
          for (int i = 0; i < EDGES; i++) {
            Map<String, NodeRef> ends = Map.of("from", person(i % PEOPLE), "to", person(i / 10));
            loader.link(i, "knows", ends, Row.of("km", (double) (i / PEOPLE)));
          }
        });
    return db;
  }

  private static List<Object> answers(Graph db) {
    Relation knows = db.relation("knows");
    Step far = out("knows").where(gte("km", 5));
    return List.of(
        db.traverse(person(7)).out("knows").out("knows").distinct().count(),
        db.traverse(person(7)).follow(far).follow(far).refs().toList(),
        db.traverse(person(7)).in("knows").where(eq("city", "city 10")).refs().toList(),
        knows.find(Map.of("from", person(7))).orderBy(Order.desc("km")).limit(3).toList(),
        knows.find(Map.of("from", person(7), "to", person(200))).exists(),
        knows.where(gte("km", 8)).count(),
        knows.where(eq("to.city", "city 3")).count(),
        db.table("person").count(),
        db.table("person")
            .query()
            .groupBy("city")
            .select(column("city"), sum(column("id")))
            .toList());
  }

  private List<Object> answersFromKeys() {
    try (TupleGraph db =
        TupleGraph.open(folder, StoreOptions.defaults().withCacheBytes(0).withReadOnly(true))) {
      return answers(db);
    }
  }

  /** Whether the questions, once their plans are made, are answered without a key. */
  private static boolean readsNoKeys(TupleGraph db) {
    answers(db);
    return Net.keysReadBesideImage(db, () -> answers(db)) == 0;
  }

  @Test
  void aLoadLeavesAnImageForItselfAndForTheNextProcesses() {
    try (TupleGraph db = loaded()) {
      assertThat(readsNoKeys(db)).isTrue();
    }
    for (boolean readOnly : List.of(true, false, true)) {
      try (TupleGraph db =
          TupleGraph.open(folder, StoreOptions.defaults().withReadOnly(readOnly))) {
        assertThat(Net.images(db).current()).isNotNull();
        assertThat(readsNoKeys(db)).isTrue();
        assertThat(answers(db)).isEqualTo(answersFromKeys());
      }
    }
  }

  @Test
  void laterCommitsAreHandedOnWithTheImage() {
    List<Object> before;
    try (TupleGraph db = loaded()) {
      before = answers(db);
      knows(db, 7, 1999, 99.0);
      db.relation("knows").find(Map.of("from", person(7), "to", person(200))).delete();
      db.table("person").update(70, Row.of("city", "city 3"));
      db.table("person").insert(Row.of("id", -1, "city", "new"));
    }
    try (TupleGraph db = TupleGraph.open(folder)) {
      assertThat(Net.images(db).current()).isNotNull();
      assertThat(answers(db)).isEqualTo(answersFromKeys()).isNotEqualTo(before);
      assertThat(db.check().problems()).isEmpty();
    }
  }

  @Test
  void aStoreWithoutAnImageGetsOneOnceQueriesHaveWantedIt() throws IOException {
    loaded().close();
    Folders.delete(folder.resolve("image"));
    for (boolean readOnly : List.of(true, false)) {
      try (TupleGraph db =
          TupleGraph.open(folder, StoreOptions.defaults().withReadOnly(readOnly))) {
        assertThat(Net.images(db).current()).isNull();
        Eventually.passes(() -> assertThat(readsNoKeys(db)).isTrue());
        assertThat(answers(db)).isEqualTo(answersFromKeys());
      }
      assertThat(Files.exists(folder.resolve("image"))).isEqualTo(!readOnly);
    }
  }

  @Test
  void changesAreFoldedInWhileItIsReadAndEndItWhileItIsNot() {
    try (TupleGraph db = loaded()) {
      answers(db);
      long first = Net.images(db).current().version();
      moveAll(db, 1.0);
      moveAll(db, 2.0);
      Eventually.passes(() -> assertThat(Net.images(db).current().version() > first).isTrue());
      assertThat(answers(db)).isEqualTo(answersFromKeys());
    }
    try (TupleGraph db = TupleGraph.open(folder)) {
      moveAll(db, 3.0);
      moveAll(db, 4.0);
      RelationDef knows = Net.images(db).current().catalog().relation("knows");
      Eventually.passes(() -> assertThat(Net.images(db).current().section(knows) == null).isTrue());
      assertThat(answers(db)).isEqualTo(answersFromKeys());
    }
  }

  /** Writes the record of every edge, without a query. */
  private static void moveAll(TupleGraph db, double km) {
    db.transact(
        tx -> {
          for (long id = 1; id <= EDGES; id++) {
            tx.relation("knows").update(id, Row.of("km", km));
          }
          return null;
        });
  }

  @Test
  void compactingLeavesNothingDeletedInTheImage() throws IOException {
    try (TupleGraph db = loaded()) {
      db.table("person").update(5, Row.of("city", "a secret place"));
      db.compact();
      assertThat(imageText()).contains("a secret place");
      db.table("person").delete(5);
    }
    try (TupleGraph db = TupleGraph.open(folder)) {
      db.compact();
      assertThat(imageText()).contains("city 7").doesNotContain("a secret place");
    }
    assertThat(imageText()).doesNotContain("a secret place");
  }

  private String imageText() throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path file : Folders.list(folder.resolve("image"))) {
      all.append(Files.readString(file, StandardCharsets.ISO_8859_1));
    }
    return all.toString();
  }

  @Test
  void aLargeLoadOfOneRelationLeavesTheImageOfTheOthers() {
    try (TupleGraph db = loaded()) {
      RelationDef knows = Net.images(db).current().catalog().relation("knows");
      Object before = Net.images(db).current().section(knows).data();
      db.load(
          LoadOptions.defaults(),
          loader -> {
            for (int i = 0; i < EDGES; i++) {
              loader.link(
                  i, "owes", Map.of("from", person(i % PEOPLE), "to", person(i / 10)), Row.of());
            }
          });
      assertThat(Net.images(db).current().section(knows).data()).isSameAs(before);
      assertThat(db.traverse(person(7)).out("owes").count()).isEqualTo(10);
      assertThat(db.check().problems()).isEmpty();
    }
  }

  @Test
  void aChangeOfSchemaEndsTheImageAndItsFiles() {
    try (TupleGraph db = loaded()) {
      db.migrator().up(List.of(Migration.of("001", m -> m.addColumn("person", "age", Types.INT))));
      Eventually.passes(() -> assertThat(Net.images(db).current() == null).isTrue());
      assertThat(db.table("person").where(isNull("age")).count()).isEqualTo(PEOPLE);
    }
    assertThat(folder.resolve("image")).doesNotExist();
  }

  @Test
  void anIndexWithFurtherColumnsKeepsItsOrder() {
    Schema schema =
        Schema.builder()
            .table("author", t -> t.column("id", Types.INT).primaryKey("id"))
            .table(
                "post",
                t ->
                    t.column("id", Types.INT)
                        .column("authorId", Types.INT)
                        .column("day", Types.INT)
                        .primaryKey("id")
                        .index("authorId", "day")
                        .foreignKey(k -> k.on("authorId").references("author")))
            .build();
    try (TupleGraph db = TupleGraph.inMemory(schema)) {
      db.table("author").insert(Row.of("id", 1));
      for (int id = 1; id <= 4; id++) {
        db.table("post").insert(Row.of("id", id, "authorId", 1, "day", id * 3 % 4));
      }
      Net.images(db).setEager(100);
      Traversal posts = db.traverse(NodeRef.of("author", 1)).in("post.author");
      assertThat(days(posts)).containsExactly(0, 1, 2, 3);
      assertThat(Net.keysReadBesideImage(db, () -> days(posts))).isZero();
      db.table("post").update(4, Row.of("day", 9));
      assertThat(days(posts)).containsExactly(1, 2, 3, 9);
    }
  }

  private static List<Integer> days(Traversal posts) {
    return posts.select("day").toList().stream().map(row -> row.getInt("day")).toList();
  }
}
