package dev.tuplegraph.graph.migrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ColumnBuilder;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.MigrationSteps;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One child JVM runs every kind of step that works in batches, each on a store of its own, and is
 * killed while all are under way. Steps that need no batch are a single commit.
 */
class KilledStepTest {
  private static final int ROWS = 60;
  private static final int BATCH = 5;
  private static final int ROUNDS = Boolean.getBoolean("soak") ? 12 : 1;

  private static final Schema SCHEMA =
      Schema.builder()
          .table(
              "person",
              t ->
                  t.generatedId()
                      .column("name", Types.STRING)
                      .column("age", Types.STRING)
                      .column("boss", Types.LONG)
                      .index("age"))
          .table("session", t -> t.generatedId().expireAfter(Duration.ofDays(1)))
          .table("visit", t -> t.generatedId().expireAfter(Duration.ofDays(1)))
          .edge(
              "knows",
              "person",
              "person",
              r -> r.role("via", "person", "session").column("since", Types.INT))
          .build();

  enum Kind {
    INDEX(s -> s.addIndex("person", "name")),
    UNIQUE_KEY(s -> s.addUniqueKey("person", "name")),
    FOREIGN_KEY(s -> s.addForeignKey("person", k -> k.on("boss").references("person"))),
    NOT_NULL(s -> s.alterColumn("person", "name", ColumnBuilder::notNull)),
    FILLED_COLUMN(
        s ->
            s.addColumn(
                "person",
                "size",
                Types.INT,
                ColumnBuilder::notNull,
                row -> row.getString("name").length())),
    RETYPE(s -> s.retypeColumn("person", "age", Types.INT)),
    TRANSFORM(s -> s.transform("person", row -> row.with("age", row.get("age") + "0"))),
    RELATION_KEY(s -> s.setUniqueByPlayers("knows", true)),
    CARDINALITY(s -> s.alterRole("knows", "from", r -> r.atMostPerPlayer(1))),
    PLAYER_TYPE(s -> s.dropPlayerType("knows", "via", "session")),
    DROP_ROLE(s -> s.dropRole("knows", "via")),
    DROP_RELATION(s -> s.dropRelation("knows")),
    DROP_EXPIRING_TABLE(s -> s.dropTable("visit"));

    final List<Migration> migrations;

    Kind(Consumer<MigrationSteps> step) {
      migrations = List.of(Migration.of("1", step));
    }
  }

  @Test
  void aProcessKilledInAnyStepReopensOnTheOldSchemaOrFinishesIt(
      @TempDir Path dir, @TempDir Path temp) {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Path round = dir.resolve("round" + seed);
      Migrating.killAfter(new ChildJvm(temp, Child.class).start(round, seed), "under way");
      for (Kind kind : Kind.values()) {
        verify(round.resolve(kind.name()), kind, kind + " with seed " + seed);
      }
    }
  }

  private static void verify(Path folder, Kind kind, String what) {
    List<Object> before;
    List<Object> after;
    try (TupleGraph undisturbed = TupleGraph.inMemory(SCHEMA)) {
      before = contents(fill(undisturbed));
      undisturbed.migrator().up(kind.migrations);
      after = contents(undisturbed);
    }
    assertThat(after).as(what).isNotEqualTo(before);
    try (TupleGraph untouched = TupleGraph.open(folder, Migrating.OPTIONS.withReadOnly(true))) {
      assertThat(untouched.check().problems()).as(what).isEmpty();
    }
    try (TupleGraph db = TupleGraph.open(folder, Migrating.OPTIONS)) {
      assertThat(db.check().problems()).as(what).isEmpty();
      switch (kind) {
        // These need their code, which an opening without migrations lacks.
        case FILLED_COLUMN, RETYPE, TRANSFORM ->
            assertThat(contents(db)).as(what).isEqualTo(before);

        default -> assertThat(contents(db)).as(what).isEqualTo(after);
      }
      db.migrator().up(kind.migrations);
      assertThat(contents(db)).as(what).isEqualTo(after);
      assertThat(db.check().problems()).as(what).isEmpty();
      db.table("person").delete(ROWS);
    }
  }

  private static TupleGraph fill(TupleGraph db) {
    return db.transact(
        tx -> {
          for (long id = 1; id <= ROWS; id++) {
            tx.table("person")
                .insert(Row.of("id", id, "name", "p" + id, "age", "" + id % 7, "boss", 1));
            tx.table("visit").insert(Row.of());
            NodeRef me = NodeRef.of("person", id);
            NodeRef other = NodeRef.of("person", 1 + id / 2);
            tx.relation("knows")
                .link(Map.of("from", me, "to", other, "via", other), Row.of("since", id));
          }
          return db;
        });
  }

  private static List<Object> contents(TupleGraph db) {
    List<Object> all =
        new ArrayList<>(List.of(db.schema().toJson(), db.table("person").query().toList()));
    for (RelationDefinition relation : db.schema().relations()) {
      for (long id = 1; id <= ROWS; id++) {
        Link link = db.relation(relation.name()).get(id).orElseThrow();
        all.add(link.columns());
        relation.roles().forEach(role -> all.add(link.players(role.name())));
      }
    }
    return all;
  }

  /** Each step runs to a random batch, waits for the others, and races the kill for two more. */
  static final class Child {
    public static void main(String[] arguments) {
      Random random = new Random(Long.parseLong(arguments[1]));
      Phaser allUnderWay = new Phaser(Kind.values().length + 1);
      Migrating.haltOnFailure();
      for (Kind kind : Kind.values()) {
        int passes =
            Set.of(Kind.FOREIGN_KEY, Kind.FILLED_COLUMN, Kind.RETYPE).contains(kind) ? 2 : 1;
        int stop = 1 + random.nextInt(passes * ROWS / BATCH - 2);
        new Thread(() -> run(Path.of(arguments[0], kind.name()), kind, stop, allUnderWay)).start();
      }
      allUnderWay.arriveAndAwaitAdvance();
      System.out.println("under way");
    }

    private static void run(Path folder, Kind kind, int stop, Phaser allUnderWay) {
      AtomicInteger batches = new AtomicInteger();
      Migrating.inBatches(fill(TupleGraph.open(folder, SCHEMA, Migrating.OPTIONS)), BATCH)
          .withProgress(
              progress -> {
                if (batches.incrementAndGet() == stop) {
                  allUnderWay.arriveAndAwaitAdvance();
                } else if (batches.get() == stop + 2) {
                  Migrating.awaitKill();
                }
              })
          .up(kind.migrations);
      throw new AssertionError(kind + " ended before the kill");
    }
  }
}
