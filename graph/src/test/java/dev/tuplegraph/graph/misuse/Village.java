package dev.tuplegraph.graph.misuse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.Types;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;

/** A small store, and one call of each kind to make on it. */
final class Village {
  static final int PEOPLE = 600;
  static final NodeRef HUB = NodeRef.of("person", 0);
  static final Selector NOTES = Selector.prefix(Key.of("note"));

  static final Schema SCHEMA =
      Schema.builder()
          .table(
              "person",
              t ->
                  t.column("id", Types.LONG).column("age", Types.INT).primaryKey("id").index("age"))
          .edge("knows", "person", "person")
          .build();

  private Village() {}

  /** Opens it, with its first data in table files. */
  static TupleGraph open(Path folder, Durability durability) {
    StoreOptions options = StoreOptions.defaults().withDurability(durability);
    if (!Files.exists(folder.resolve("CURRENT"))) {
      try (TupleGraph db = TupleGraph.open(folder, SCHEMA, options)) {
        db.transact(Village::settle);
      }
    }
    return TupleGraph.open(folder, SCHEMA, options);
  }

  private static Object settle(Graph tx) {
    for (int id = 0; id < PEOPLE; id++) {
      tx.table("person").insert(Row.of("id", id, "age", id % 90));
      tx.relation("knows").link(HUB, NodeRef.of("person", id));
      tx.kv().set(Key.of("note", id), id);
    }
    return null;
  }

  /** Each checks its result, which no other of them changes. */
  static List<Runnable> calls(Graph db) {
    Kv kv = db.kv();
    Table<Row> people = db.table("person");
    Traversal known = db.traverse(HUB).out("knows");
    return List.of(
        () -> assertThat(kv.get(Key.of("note", 7), Integer.class).value()).isEqualTo(7),
        () -> assertThat(kv.keys(NOTES.reverse()).stream().toList()).hasSize(PEOPLE),
        () -> kv.set(Key.of("brief"), 1, Duration.ofMillis(1)),
        () -> kv.queue("work").enqueue(1),
        () -> assertThat(people.get(5)).isPresent(),
        () -> assertThat(people.query().orderBy("age").stream().toList()).hasSize(PEOPLE),
        () -> people.increment(3, "age", 1),
        () -> assertThat(known.rows().stream().toList()).hasSize(PEOPLE),
        () -> assertThat(known.in("knows").distinct().count()).isEqualTo(1),
        () -> assertThat(db.relation("knows").query().count()).isEqualTo(PEOPLE));
  }

  /** One lazy result of each kind, with its first element read. */
  static List<Iterator<?>> begunStreams(Graph db) {
    List<Iterator<?>> all =
        List.of(
            db.kv().keys(NOTES).iterator(),
            db.table("person").query().stream().iterator(),
            db.relation("knows").query().stream().iterator(),
            db.traverse(db.table("person").query()).in("knows").rows().stream().iterator());
    all.forEach(Iterator::next);
    return all;
  }
}
