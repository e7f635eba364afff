package dev.tuplegraph.graph.damage;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;

/** A store with each kind of column and list, and an endless series of changes to it. */
final class Town {
  static final int PEOPLE = 1200;
  static final int CITIES = 12;

  /** So few cache bytes that rows are put together from pages. */
  static final StoreOptions OPTIONS =
      StoreOptions.defaults().withDurability(Durability.BUFFERED).withCacheBytes(800 << 10);

  static final StoreOptions WITHOUT_IMAGE = OPTIONS.withCacheBytes(0);

  static final Schema SCHEMA =
      Schema.builder()
          .table("city", t -> t.column("code", Types.STRING).primaryKey("code"))
          .table(
              "person",
              t ->
                  t.column("id", Types.LONG)
                      .column("name", Types.STRING)
                      .column("age", Types.INT)
                      .column("home", Types.STRING)
                      .primaryKey("id")
                      .foreignKey(
                          k -> k.on("home").references("city").belongsTo("city").hasMany("people")))
          .edge("knows", "person", "person", r -> r.column("since", Types.INT))
          .relation(
              "visit",
              r ->
                  r.role("guest", "person")
                      .role("host", "person")
                      .role("place", "city")
                      .column("cost", Types.DOUBLE))
          .build();

  private static final Key CHANGES = Key.of("changes");

  private Town() {}

  /** Leaves a closed store whose manifest has the first change to lay over the pages. */
  static void create(Path folder) {
    try (TupleGraph db = TupleGraph.open(folder, SCHEMA, OPTIONS)) {
      fill(db);
      StoreImages.make(db);
      change(db);
    }
  }

  static void fill(TupleGraph db) {
    db.load(LoadOptions.defaults(), Town::load);
  }

  private static void load(Loader loader) {
    Random random = new Random(0);
    for (int city = 0; city < CITIES; city++) {
      loader.row(0, "city", Row.of("code", code(city)));
    }
    for (long id = 0; id < PEOPLE; id++) {
      loader.row(0, "person", row(id, random));
      for (NodeRef from : new NodeRef[] {person(id), person(id % 2)}) {
        loader.link(0, "knows", Map.of("from", from, "to", somebody(random)), since(random));
      }
      if (id % 4 == 0) {
        NodeRef place = NodeRef.of("city", code(random.nextInt(CITIES)));
        Map<String, NodeRef> players =
            Map.of("guest", person(id), "host", somebody(random), "place", place);
        loader.link(0, "visit", players, Row.of("cost", random.nextInt(400) / 4.0));
      }
    }
  }

  /** Makes the next change in one commit, which reads through the image too. */
  static void change(TupleGraph db) {
    db.transact(
        tx -> {
          int number = changes(tx) + 1;
          Random random = new Random(number);
          long replaced = random.nextInt(2, PEOPLE);
          tx.table("person").delete(replaced);
          tx.table("person").insert(row(replaced, random));
          tx.table("person").insert(row(PEOPLE + number, random));
          tx.table("person").increment((long) random.nextInt(PEOPLE), "age", 1);
          tx.relation("knows").link(person(0), person(PEOPLE + number), since(random));
          tx.relation("knows")
              .find(Map.of("from", person(random.nextInt(2, PEOPLE))))
              .update(since(random));
          return tx.kv().set(CHANGES, number);
        });
  }

  static int changes(Graph db) {
    return db.kv().get(CHANGES, Integer.class).orElse(0);
  }

  static NodeRef person(long id) {
    return NodeRef.of("person", id);
  }

  static String code(int city) {
    return "city-" + city;
  }

  private static NodeRef somebody(Random random) {
    return person(random.nextInt(PEOPLE));
  }

  private static Row since(Random random) {
    return Row.of("since", random.nextInt(1990, 2030));
  }

  private static Row row(long id, Random random) {
    String name = Long.toString(random.nextLong(), 36).repeat(8);
    return Row.of(
        "id", id, "name", name, "age", random.nextInt(90), "home", code(random.nextInt(CITIES)));
  }
}
