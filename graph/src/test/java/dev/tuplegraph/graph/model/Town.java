package dev.tuplegraph.graph.model;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.schema.InsertOptions;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.RelationBuilder;
import dev.tuplegraph.schema.RoleBuilder;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A schema with every kind of hop, and random writes to it. Each row and relation has a {@code
 * name} of its own and a number {@code n}.
 */
final class Town {
  static final List<String> TABLES = List.of("person", "guest", "club", "member");
  static final List<String> RELATIONS = List.of("knows", "friend", "meeting", "note");

  static final Schema SCHEMA =
      Schema.builder()
          .table(
              "person",
              t ->
                  keyed(t)
                      .column("boss", Types.STRING)
                      .foreignKey(
                          k ->
                              k.on("boss")
                                  .references("person")
                                  .belongsTo("chief")
                                  .onDelete(OnDelete.SET_NULL)))
          .table(
              "vip",
              t ->
                  t.subtypeOf("person")
                      .column("mentor", Types.STRING)
                      .foreignKey(
                          k ->
                              k.on("mentor")
                                  .references("person")
                                  .belongsTo("guide")
                                  .onDelete(OnDelete.SET_NULL)))
          .table("guest", t -> keyed(t).expiring())
          .table("club", t -> keyed(t).softDelete())
          .table(
              "member",
              t ->
                  t.column("who", Types.STRING)
                      .column("in", Types.STRING)
                      .column("name", Types.STRING)
                      .column("n", Types.LONG)
                      .primaryKey("who", "in")
                      .foreignKey(k -> k.on("who").references("person").onDelete(OnDelete.CASCADE))
                      .foreignKey(k -> k.on("in").references("club").onDelete(OnDelete.CASCADE)))
          .relation(
              "knows",
              r ->
                  named(r)
                      .role("from", cascading("person", "guest"))
                      .role("to", cascading("person", "guest", "club")))
          .relation(
              "friend",
              r ->
                  named(r)
                      .role("from", cascading("person"))
                      .role("to", cascading("person"))
                      .symmetric())
          .relation(
              "meeting",
              r ->
                  named(r)
                      .role("host", cascading("person"))
                      .role("place", cascading("club", "guest"))
                      .role(
                          "attendee",
                          a -> a.playedBy("person", "guest").many().onDelete(OnDelete.UNLINK)))
          .relation(
              "note",
              r -> named(r).role("author", cascading("person")).role("about", cascading("knows")))
          .build();

  private final Graph db;
  private final Random random;
  private final NaiveGraph now;

  private Town(Graph db, Random random) {
    this.db = db;
    this.random = random;
    this.now = new NaiveGraph(db);
  }

  private static TableBuilder keyed(TableBuilder table) {
    return table.column("name", Types.STRING).column("n", Types.LONG).primaryKey("name");
  }

  private static RelationBuilder named(RelationBuilder relation) {
    return relation.column("name", Types.STRING).column("n", Types.LONG);
  }

  private static Consumer<RoleBuilder> cascading(String... types) {
    return role -> role.playedBy(types).onDelete(OnDelete.CASCADE);
  }

  static void populate(Graph db, Random random) {
    for (int i = 0; i < 14; i++) {
      new Town(db, random).insert(i);
    }
    Town town = new Town(db, random);
    for (int i = 0; i < 45; i++) {
      town.link();
    }
  }

  /** Makes one write, of which only the seed decides the effect. */
  static void change(Graph db, Random random) {
    Town town = new Town(db, random);
    switch (random.nextInt(8)) {
      case 0 -> town.insert(random.nextInt(7));
      case 1 -> town.remove();
      case 2, 3 -> town.update();
      default -> town.link();
    }
  }

  private Row fresh() {
    return Row.of("name", Long.toString(random.nextLong() >>> 1, 36), "n", random.nextInt(6));
  }

  private void insert(int kind) {
    switch (kind % 7) {
      case 0, 1, 2 -> db.table("person").insert(fresh().with("boss", key(pick("person"))));
      case 3 -> db.table("vip").insert(fresh().with("mentor", key(pick("person"))));
      case 4 -> db.table("club").insert(fresh());
      default ->
          db.table("guest")
              .insert(
                  fresh(),
                  InsertOptions.defaults()
                      .withExpireIn(Duration.ofMinutes(1 + random.nextInt(12))));
    }
  }

  private void link() {
    switch (random.nextInt(8)) {
      case 0, 1, 2 ->
          link("knows", "from", pick("person", "guest"), "to", pick("person", "guest", "club"));
      case 3 -> link("friend", "from", pick("person"), "to", pick("person"));
      case 4 -> link("note", "author", pick("person"), "about", pick("knows"));
      case 5 ->
          link(
              "meeting",
              "host",
              pick("person"),
              "place",
              pick("club", "guest"),
              "attendee",
              attendees());
      default -> {
        Object who = key(pick("person"));
        Object club = key(pick("club"));
        if (who != null && club != null && db.table("member").get(who, club).isEmpty()) {
          db.table("member").insert(fresh().with("who", who).with("in", club));
        }
      }
    }
  }

  private void link(String relation, Object... players) {
    if (!Arrays.asList(players).contains(null)) {
      db.relation(relation).link(Row.of(players).toMap(), fresh());
    }
  }

  /** At times more than an inverse entry holds. */
  private List<NodeRef> attendees() {
    int draws = random.nextBoolean() ? 2 : 20;
    List<NodeRef> all =
        Stream.generate(() -> pick("person", "guest")).limit(draws).distinct().toList();
    return all.stream().anyMatch(Objects::isNull) ? null : all;
  }

  private void remove() {
    NodeRef ref = pick(now.typeNames().get(random.nextInt(8)));
    if (ref != null && RELATIONS.contains(ref.type())) {
      db.relation(ref.type()).unlink((Long) key(ref));
    } else if (ref != null) {
      db.table(ref.type()).delete(ref.key().toArray());
    }
  }

  private void update() {
    NodeRef ref = pick(List.of("person", "knows", "meeting").get(random.nextInt(3)));
    if (ref == null) {
      return;
    }
    Row number = Row.of("n", random.nextInt(6));
    List<NodeRef> attendees = attendees();
    if (ref.type().equals("person")) {
      db.table("person").update(ref, number.with("boss", key(pick("person"))));
    } else if (ref.type().equals("knows") || attendees == null) {
      db.relation(ref.type()).update((Long) key(ref), number);
    } else {
      db.relation("meeting").setPlayers((Long) key(ref), Map.of("attendee", attendees));
    }
  }

  private NodeRef pick(String... types) {
    List<NodeRef> all = now.refs(types);
    return all.isEmpty() ? null : all.get(random.nextInt(all.size()));
  }

  private static Object key(NodeRef ref) {
    return ref == null ? null : ref.key().get(0);
  }
}
