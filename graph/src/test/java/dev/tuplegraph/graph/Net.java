package dev.tuplegraph.graph;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Counters;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A small store of numbered people, for tests of traversal. */
public final class Net {
  static final Schema SCHEMA =
      Schema.builder()
          .table(
              "person",
              t -> t.column("id", Types.LONG).column("city", Types.STRING).primaryKey("id"))
          .edge(
              "knows",
              "person",
              "person",
              r -> r.column("km", Types.DOUBLE).column("note", Types.STRING))
          .edge("owes", "person", "person")
          .build();

  private Net() {}

  /** People from 0 to {@code people - 1}, who live in "even" and "odd". */
  static TupleGraph open(Path folder, StoreOptions options, int people) {
    TupleGraph db = TupleGraph.open(folder, SCHEMA, options.withDurability(Durability.BUFFERED));
    db.table("person")
        .insertMany(
            IntStream.range(0, people)
                .mapToObj(id -> Row.of("id", id, "city", id % 2 == 0 ? "even" : "odd"))
                .toList());
    return db;
  }

  static NodeRef person(long id) {
    return NodeRef.of("person", id);
  }

  static Link knows(Graph db, long from, long to, Double km) {
    return db.relation("knows")
        .link(Map.of("from", person(from), "to", person(to)), Row.of("km", km));
  }

  /** Links each pair of ids, one kilometre apart. */
  static void knowAll(Graph db, int... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      knows(db, pairs[i], pairs[i + 1], 1.0);
    }
  }

  static List<Integer> ids(Traversal traversal) {
    return traversal.refs().stream().map(Net::id).toList();
  }

  static List<Integer> ids(GraphPath path) {
    return path.nodes().stream().map(node -> id(node.ref())).toList();
  }

  static int id(NodeRef ref) {
    return ((Long) ref.key().get(0)).intValue();
  }

  public static Images images(TupleGraph db) {
    return Images.of(((ScopedGraph) db).database().store());
  }

  /** How many keys the engine reads while {@code work} runs. From now on the store has no image. */
  public static long keysRead(TupleGraph db, Runnable work) {
    images(db).stop();
    return keysReadBesideImage(db, work);
  }

  /** How many keys the engine reads while {@code work} runs, for what the image does not answer. */
  static long keysReadBesideImage(TupleGraph db, Runnable work) {
    Store store = ((ScopedGraph) db).database().store();
    // A bulk load starts the sweeper, whose reads would count too.
    store.sweeper().pause();
    Counters counters = store.engine().counters();
    long before = counters.keysRead().sum();
    work.run();
    return counters.keysRead().sum() - before;
  }
}
