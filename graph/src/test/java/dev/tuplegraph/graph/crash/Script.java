package dev.tuplegraph.graph.crash;

import static dev.tuplegraph.schema.Conditions.eq;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The commits of one writer, its lane, and a model of what they store. Both follow from the seed,
 * so any process can work out what the store must hold after any number of them.
 */
final class Script {
  static final int LANES = 3;
  static final String QUEUE = "jobs";
  static final Key TOTAL = Key.of("total");
  static final NodeRef CLUB = NodeRef.of("club", 1);
  static final Schema SCHEMA =
      Schema.builder()
          .table(
              "step",
              t ->
                  t.generatedId()
                      .column("lane", Types.INT)
                      .column("n", Types.INT)
                      .uniqueKey("lane", "n"))
          .table("club", t -> t.generatedId())
          .table(
              "person",
              t ->
                  t.column("name", Types.STRING)
                      .column("score", Types.INT)
                      .column("city", Types.INT)
                      .primaryKey("name")
                      .index("score"))
          .table(
              "note",
              t ->
                  t.generatedId()
                      .column("text", Types.STRING)
                      .column("author", Types.STRING)
                      .uniqueKey("text")
                      .foreignKey(
                          k -> k.on("author").references("person").onDelete(OnDelete.CASCADE)))
          .relation(
              "meeting",
              r ->
                  r.role("host", "person")
                      .role("guest", "person")
                      .role("club", "club")
                      .column("text", Types.STRING)
                      .index("text"))
          .build();

  /** Past the size at which a load is ingested, under {@link Writer#OPTIONS}. */
  private static final int LOADED_PEOPLE = 60;

  private static final int SLOTS = 8;

  /** One commit: a transaction, which adds the ids that it draws to a list, or else a load. */
  record Step(BiConsumer<Transaction, List<String>> work, Consumer<Loader> load) {}

  /** Something stored that goes when one of its people does. */
  private record Dependent(String fact, List<String> people) {}

  private final int lane;
  private final Random random;
  private final List<String> people = new ArrayList<>();
  private final Map<String, Integer> scores = new HashMap<>();
  private final List<Dependent> dependents = new ArrayList<>();
  private final Map<Key, Integer> entries = new HashMap<>();
  private final List<String> messages = new ArrayList<>();
  private int steps;
  private long sums;

  /** Starts after the first {@code done} commits. */
  Script(long seed, int lane, int done) {
    this.lane = lane;
    random = new Random(new SplittableRandom(seed * LANES + lane).nextLong());
    while (steps < done) {
      next();
    }
  }

  /** The number of commits that the store holds of a lane, as each has a row in {@code step}. */
  static int progress(Graph db, int lane) {
    return (int) db.table("step").where(eq("lane", lane)).count();
  }

  int steps() {
    return steps;
  }

  long sums() {
    return sums;
  }

  List<String> messages() {
    return messages;
  }

  /** What the lane has stored, in the words of {@link Audit}. */
  Set<String> facts() {
    Set<String> facts = new HashSet<>();
    scores.forEach((name, score) -> facts.add("person " + name + " " + score));
    dependents.forEach(dependent -> facts.add(dependent.fact()));
    entries.forEach((key, size) -> facts.add("entry " + key + " " + Arrays.hashCode(blob(size))));
    IntStream.rangeClosed(1, steps).forEach(n -> facts.add("step " + lane + " " + n));
    return facts;
  }

  Step next() {
    Row marker = Row.of("lane", lane, "n", ++steps);
    if (random.nextInt(25) == 0) {
      return new Step(null, load(marker));
    }
    BiConsumer<Transaction, List<String>> work =
        (tx, ids) -> {
          ids.add("step#" + tx.table("step").insert(marker).getLong("id"));
          tx.kv().atomic().sum(TOTAL, 1).commit();
        };
    sums++;
    for (int i = random.nextInt(4); i >= 0; i--) {
      work = work.andThen(change(lane + "." + steps + "." + i));
    }
    return new Step(work, null);
  }

  private BiConsumer<Transaction, List<String>> change(String label) {
    return switch (people.size() < 2 ? 0 : random.nextInt(8)) {
      case 0 -> {
        Row person = person(label);
        yield (tx, ids) -> tx.table("person").insert(person);
      }
      case 1 -> {
        Row note = note(label);
        yield (tx, ids) -> ids.add("note#" + tx.table("note").insert(note).getLong("id"));
      }
      case 2, 3 -> {
        Map<String, NodeRef> players = meeting(label);
        yield (tx, ids) ->
            ids.add("meeting#" + tx.relation("meeting").link(players, Row.of("text", label)).id());
      }
      case 4 -> {
        String name = somebody();
        scores.merge(name, 1, Integer::sum);
        yield (tx, ids) -> tx.table("person").increment(name, "score", 1);
      }
      case 5 -> {
        String name = somebody();
        people.remove(name);
        scores.remove(name);
        dependents.removeIf(dependent -> dependent.people().contains(name));
        yield (tx, ids) -> tx.table("person").delete(name);
      }
      case 6 -> {
        // These span blocks of the log, and fill the write buffer so that it is flushed.
        Key key = Key.of("entries", lane, random.nextInt(SLOTS));
        int size = random.nextInt(40_000);
        entries.put(key, size);
        yield (tx, ids) -> tx.kv().set(key, blob(size));
      }
      default -> {
        messages.add(label);
        yield (tx, ids) -> tx.kv().queue(QUEUE).enqueue(label);
      }
    };
  }

  private Consumer<Loader> load(Row marker) {
    List<Consumer<Loader>> items = new ArrayList<>();
    items.add(loader -> loader.row(0, "step", marker));
    for (int i = random.nextInt(3) > 0 ? LOADED_PEOPLE : 3; i > 0; i--) {
      String label = lane + "." + steps + "." + i;
      Row person = person(label);
      Map<String, NodeRef> players = meeting(label);
      items.add(loader -> loader.row(0, "person", person));
      items.add(loader -> loader.link(0, "meeting", players, Row.of("text", label)));
    }
    return loader -> items.forEach(item -> item.accept(loader));
  }

  private Row person(String name) {
    people.add(name);
    scores.put(name, 0);
    return Row.of("name", name, "score", 0, "city", random.nextInt(10));
  }

  private Row note(String text) {
    String author = somebody();
    dependents.add(new Dependent("note " + text + " " + author, List.of(author)));
    return Row.of("text", text, "author", author);
  }

  private Map<String, NodeRef> meeting(String text) {
    String host = somebody();
    String guest = somebody();
    dependents.add(
        new Dependent("meeting " + text + " " + host + " " + guest, List.of(host, guest)));
    return Map.of(
        "host", NodeRef.of("person", host), "guest", NodeRef.of("person", guest), "club", CLUB);
  }

  /** One of the newest people, so that deletes cascade and often take the greatest ids. */
  private String somebody() {
    return people.get(people.size() - 1 - random.nextInt(Math.min(people.size(), 6)));
  }

  private static byte[] blob(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  /** The first migrations of an endless list that builds an index and drops it again. */
  static List<Migration> migrations(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Migration.of(
                    String.valueOf(100_000 + i),
                    up -> {
                      if (i % 2 == 0) {
                        up.addIndex("person", "city");
                      } else {
                        up.dropIndex("person", "city");
                      }
                    }))
        .toList();
  }

  static int migrated(TupleGraph db) {
    return (int) db.migrator().status(List.of()).size();
  }
}
