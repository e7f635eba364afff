package dev.tuplegraph.graph.migrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.MigrationSteps;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.RelationBuilder;
import dev.tuplegraph.schema.RoleBuilder;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaBuilder;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps that touch relations, each as one commit and in batches. */
class RelationStepsTest {
  private static final NodeRef ADA = NodeRef.of("person", 1L);
  private static final NodeRef BOB = NodeRef.of("person", 2L);
  private static final NodeRef ACME = NodeRef.of("company", 1L);

  private final List<Migration> applied = new ArrayList<>();
  @TempDir Path dir;
  private TupleGraph db;
  private boolean batched;

  private static SchemaBuilder nodes() {
    return Schema.builder()
        .table("person", TableBuilder::generatedId)
        .table("company", TableBuilder::generatedId);
  }

  private void open(boolean inBatches, Consumer<RelationBuilder> more) {
    batched = inBatches;
    Schema schema =
        nodes()
            .relation(
                "sale",
                r -> more.accept(r.role("buyer", "person", "company").role("seller", "person")))
            .build();
    db = TupleGraph.open(dir, schema, Migrating.OPTIONS);
    db.table("person").insertMany(List.of(Row.of(), Row.of()));
    db.table("company").insert(Row.of());
    sale().link(Map.of("buyer", ADA, "seller", BOB));
    sale().link(Map.of("buyer", ACME, "seller", BOB));
    sale().link(Map.of("buyer", BOB, "seller", ADA));
  }

  @AfterEach
  void checkAndClose() {
    try (TupleGraph closing = db) {
      assertThat(closing.check().problems()).isEmpty();
    }
  }

  private Relation sale() {
    return db.relation("sale");
  }

  private void migrate(Consumer<MigrationSteps> steps) {
    migrate(Migration.of("m" + applied.size(), steps));
  }

  private void migrate(Migration migration) {
    (batched ? Migrating.inBatches(db, 2) : db.migrator())
        .up(Stream.concat(applied.stream(), Stream.of(migration)).toList());
    applied.add(migration);
    assertThat(db.check().problems()).isEmpty();
  }

  private void breaks(Consumer<MigrationSteps> steps, String... words) {
    String schema = db.schema().toJson();
    violated(() -> migrate(steps), words);
    assertThat(db.schema().toJson()).isEqualTo(schema);
  }

  private static void violated(Runnable call, String... words) {
    assertThatThrownBy(call::run)
        .isInstanceOf(ConstraintViolationException.class)
        .hasMessageContainingAll(words);
  }

  private long keys(Object... prefix) {
    return Migrating.countKeys(db, prefix);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void droppingARelationLeavesNoKeyAndFreesItsName(boolean inBatches) {
    open(inBatches, r -> r.column("price", Types.INT).index("seller", "price"));
    assertThat(db.traverse(BOB).via("sale", "seller", "buyer").count()).isEqualTo(2);
    migrate(s -> s.dropRelation("sale"));
    assertThat(keys("EDGES") + keys("EDGES_by_player") + keys("sale_by_seller_price")).isZero();
    migrate(s -> s.createRelation("sale", r -> r.role("buyer", "person").role("seller", "person")));
    assertThat(db.traverse(BOB).via("sale", "seller", "buyer").count()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void renamesKeepRelationsReachable(boolean inBatches) {
    open(inBatches, RelationBuilder::uniqueByPlayers);
    assertThat(db.traverse(BOB).via("sale", "seller", "buyer").count()).isEqualTo(2);
    migrate(
        s ->
            s.renameRelation("sale", "deal")
                .renameRole("deal", "seller", "vendor")
                .renameTable("person", "user"));
    NodeRef bob = NodeRef.of("user", 2L);
    assertThat(db.traverse(bob).via("deal", "vendor", "buyer").count()).isEqualTo(2);
    violated(
        () -> db.relation("deal").link(Map.of("buyer", ACME, "vendor", bob)),
        "deal_by_buyer_vendor");
    db.table("user").delete(2);
    assertThat(keys("EDGES")).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDroppedRoleLosesItsPlayersAndDoesNotComeBack(boolean inBatches) {
    open(inBatches, RelationBuilder::uniqueByPlayers);
    breaks(
        s -> s.addRole("sale", "agent", r -> r.playedBy("person")),
        "role 'agent'",
        "has 0 players");
    migrate(s -> s.addRole("sale", "agent", r -> r.playedBy("person").optional()));
    sale().link(Map.of("buyer", ADA, "seller", BOB, "agent", ADA));
    breaks(s -> s.dropRole("sale", "agent"), "both have");
    sale().unlink(1);
    migrate(
        s ->
            s.dropRole("sale", "agent")
                .addRole("sale", "agent", r -> r.playedBy("person").optional()));
    assertThat(sale().get(4).orElseThrow().players("agent")).isEmpty();
    assertThat(db.traverse(BOB).via("sale", "seller", "agent").count()).isZero();
    assertThat(db.traverse(BOB).via("sale", "seller", "buyer").count()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRoleThatHoldsARelationsOnlyPlayerCannotBeDropped(boolean inBatches) {
    open(inBatches, r -> r.role("seller", RoleBuilder::optional));
    sale().link(Map.of("buyer", ACME));
    breaks(s -> s.dropRole("sale", "buyer"), "would have no players");
    migrate(s -> s.dropRole("sale", "seller"));
    assertThat(keys("EDGES_by_player")).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPlayerTypeGoesOnlyWhenNoRowPlaysIt(boolean inBatches) {
    open(inBatches, r -> {});
    breaks(
        s -> s.dropPlayerType("sale", "buyer", "company"), ACME.toString(), "may no longer play");
    sale().unlink(2);
    migrate(
        s ->
            s.dropPlayerType("sale", "buyer", "company")
                .addPlayerType("sale", "seller", "company"));
    sale().link(Map.of("buyer", ADA, "seller", ACME));
    assertThatThrownBy(() -> sale().link(Map.of("buyer", ACME, "seller", ADA)))
        .hasMessageContaining("buyer");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCardinalityIsCheckedAgainstOldRelationsAndThenHolds(boolean inBatches) {
    open(inBatches, r -> {});
    breaks(
        s -> s.alterRole("sale", "seller", r -> r.atMostPerPlayer(1)),
        BOB.toString(),
        "more than 1");
    migrate(
        s ->
            s.alterRole("sale", "seller", r -> r.atMostPerPlayer(2))
                .alterRole("sale", "buyer", RoleBuilder::many));
    violated(() -> sale().link(Map.of("buyer", ADA, "seller", BOB)), "seller");
    sale().link(Map.of("buyer", List.of(BOB, ACME), "seller", ADA));
    breaks(s -> s.alterRole("sale", "buyer", r -> {}), "has 2 players");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void columnsAndIndexesOfARelationChangeAsATablesDo(boolean inBatches) {
    open(inBatches, r -> {});
    migrate(
        s ->
            s.addColumn("sale", "price", Types.STRING, c -> c.defaultValue("5"))
                .addIndex("sale", "seller", "price"));
    sale().update(2, Row.of("price", "7"));
    migrate(s -> s.retypeColumn("sale", "price", Types.INT));
    assertThat(sale().get(1).orElseThrow().columns().get("price")).isEqualTo(5);
    assertThat(sale().get(2).orElseThrow().columns().get("price")).isEqualTo(7);
    breaks(s -> s.addUniqueKey("sale", "price"), "both have");
    migrate(s -> s.dropIndex("sale", "seller", "price").dropColumn("sale", "price"));
    db.table("person").delete(2);
    assertThat(keys("EDGES")).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyRelationStepCanBeWrittenInJson(boolean inBatches) {
    open(inBatches, r -> {});
    migrate(
        Migration.fromJson(
            "json",
            """
            {"up": [
              {"createRelation": {"relation": "x", "roles": {"a": ["person"], "b": ["person"]}}},
              {"renameRelation": {"relation": "x", "to": "y"}},
              {"dropRelation": {"relation": "y"}},
              {"addRole": {"relation": "sale", "role": "agent", "players": ["person"], "atLeast": 0}},
              {"renameRole": {"relation": "sale", "role": "agent", "to": "broker"}},
              {"addPlayerType": {"relation": "sale", "role": "broker", "type": "company"}},
              {"dropPlayerType": {"relation": "sale", "role": "broker", "type": "person"}},
              {"alterRole": {"relation": "sale", "role": "broker", "atLeast": 0, "atMost": "many"}},
              {"dropRole": {"relation": "sale", "role": "seller"}},
              {"setUniqueByPlayers": {"relation": "sale", "unique": true}},
              {"addIndex": {"relation": "sale", "on": ["broker"]}}]}
            """));
    Schema expected =
        nodes()
            .relation(
                "sale",
                r ->
                    r.role("buyer", "person", "company")
                        .role("broker", o -> o.playedBy("company").optional().many())
                        .uniqueByPlayers()
                        .index("broker"))
            .build();
    assertThat(db.schema().toJson()).isEqualTo(expected.toJson());
  }

  @Test
  void aMigrationsCodeCanLink() {
    open(false, r -> {});
    migrate(
        s ->
            s.createRelation("likes", r -> r.role("from", "person").role("to", "company"))
                .run("seed", (Transaction tx) -> tx.relation("likes").link(ADA, ACME)));
    assertThat(db.traverse(ADA).out("likes").count()).isEqualTo(1);
  }
}
