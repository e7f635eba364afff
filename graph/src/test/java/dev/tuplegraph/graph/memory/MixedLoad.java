package dev.tuplegraph.graph.memory;

import static dev.tuplegraph.schema.Conditions.gte;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Watch;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.Types;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Reads and writes of every kind, spread over a graph whose size stays the same. Thread-safe. */
final class MixedLoad {
  static final int ROW_BYTES = 2048;
  static final Schema SCHEMA =
      Schema.builder()
          .table(
              "person",
              t ->
                  t.column("id", Types.LONG)
                      .column("score", Types.INT)
                      .column("text", Types.TEXT)
                      .column("notes", Types.TEXT)
                      .column("motto", Types.TEXT)
                      .primaryKey("id")
                      .index("score"))
          .edge("knows", "person", "person")
          .build();

  private static final int DEGREE = 2;

  /** A row has several, because the image leaves out a column of long values. */
  private static final int TEXTS = 3;

  private final TupleGraph db;
  private final Table<Row> people;
  private final int rows;

  MixedLoad(TupleGraph db, int rows) {
    this.db = db;
    this.people = db.table("person");
    this.rows = rows;
  }

  void fill(Random random) {
    db.load(
        LoadOptions.defaults(),
        loader -> {
          for (long id = 0; id < rows; id++) {
            loader.row(id, "person", person(id, random));
            for (int i = 0; i < DEGREE; i++) {
              loader.link(
                  id, "knows", Map.of("from", ref(id), "to", ref(random.nextInt(rows))), Row.of());
            }
          }
        });
  }

  void step(Random random) {
    long id = random.nextInt(rows);
    switch (random.nextInt(20)) {
      case 0, 1, 2 -> people.update(person(id, random));
      case 3 -> recreate(id, random);
      case 4 ->
          db.kv()
              .set(
                  Key.of("sessions", id),
                  text(random) + text(random) + text(random),
                  Duration.ofSeconds(5));
      case 5 -> db.kv().queue("jobs").enqueue(id);
      case 6, 7, 8, 9 -> db.traverse(ref(id)).both("knows").both("knows").distinct().count();
      case 10 -> people.where(gte("score", (int) id)).orderBy("score").limit(20).toList();
      case 11 -> {
        try (Stream<Row> scan = people.where(gte("id", id)).stream()) {
          scan.limit(50).forEach(row -> row.getString("text"));
        }
      }
      case 12 -> {
        try (Watch<Optional<Row>> watch = people.watch(id)) {
          watch.poll(Duration.ZERO).orElseThrow();
        }
      }
      default -> people.get(id).orElseThrow();
    }
  }

  /** Reads each person by key, and each edge in both directions. */
  void readEach() {
    for (long id = 0; id < rows; id++) {
      people.get(id).orElseThrow();
    }
    db.traverse(people.query()).both("knows").distinct().count();
  }

  /** Deletes a person with their edges, and makes both again. */
  private void recreate(long id, Random random) {
    Row person = person(id, random);
    int[] others = random.ints(2 * DEGREE, 0, rows).toArray();
    db.transact(
        tx -> {
          tx.table("person").delete(id);
          tx.table("person").insert(person);
          for (int other : others) {
            tx.relation("knows").link(ref(id), ref(other));
          }
          return null;
        });
  }

  private Row person(long id, Random random) {
    return Row.of(
        "id",
        id,
        "score",
        random.nextInt(rows),
        "text",
        text(random),
        "notes",
        text(random),
        "motto",
        text(random));
  }

  /** Text that does not compress. */
  private static String text(Random random) {
    byte[] bytes = new byte[ROW_BYTES / TEXTS / 4 * 3];
    random.nextBytes(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static NodeRef ref(long id) {
    return NodeRef.of("person", id);
  }
}
