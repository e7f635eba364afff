package dev.tuplegraph.ignite.cluster;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.Types;
import java.util.Optional;
import java.util.Random;

/**
 * A client process that inserts, links and deletes a few contested people until the store says
 * stop. Each transaction also journals what it did, and the process prints that once it returns.
 */
final class Racer {
  static final Schema SCHEMA =
      Schema.builder()
          .table("person", t -> t.generatedId().column("email", Types.STRING).uniqueKey("email"))
          .edge("knows", "person", "person")
          .build();
  static final Key STOP = Key.of("stop");
  static final Key COMMITS = Key.of("commits");

  private static final int EMAILS = 8;

  private Racer() {}

  /** Takes the location and this client's number. */
  public static void main(String[] args) {
    Random random = new Random(Long.parseLong(args[1]));
    try (TupleGraph db = TupleGraph.open(args[0], SCHEMA)) {
      for (int turn = 0; ; turn++) {
        Key journalKey = Key.of("journal", args[1], turn);
        long seed = random.nextLong();
        String done = db.transact(tx -> play(tx, journalKey, new Random(seed)));
        if (done == null) {
          return;
        }
        System.out.println(done);
      }
    }
  }

  private static String play(Transaction tx, Key journalKey, Random random) {
    if (tx.kv().get(STOP, Boolean.class).isPresent()) {
      return null;
    }
    String done = act(tx, random);
    tx.kv().atomic().set(journalKey, done).sum(COMMITS, 1).commit();
    return done;
  }

  private static String act(Transaction tx, Random random) {
    Table<Row> people = tx.table("person");
    Row email = Row.of("email", "e" + random.nextInt(EMAILS));
    try {
      return "insert " + people.insert(email).get("id");
    } catch (ConstraintViolationException taken) {
      long id = people.getBy(email).orElseThrow().getLong("id");
      Optional<Row> friend = people.getBy(Row.of("email", "e" + random.nextInt(EMAILS)));
      if (friend.isEmpty() || random.nextInt(6) == 0) {
        people.delete(id);
        return "delete " + id;
      }
      long friendId = friend.get().getLong("id");
      Link link = tx.relation("knows").link(people.ref(id), people.ref(friendId));
      return "link " + id + " " + friendId + " " + link.id();
    }
  }
}
