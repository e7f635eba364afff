package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaBuilder;
import dev.tuplegraph.schema.Types;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class HubTest extends RelationFixture {
  private static final int DEGREE = 5000;

  private static SchemaBuilder hubs() {
    return tables()
        .table(
            "child",
            t ->
                keyed(t)
                    .column("parent", Types.LONG)
                    .foreignKey(k -> k.on("parent").references("b").onDelete(OnDelete.CASCADE)))
        .edge("common", "a", "b")
        .edge("rare", "a", "b")
        .edge("visits", "a", "temp")
        .edge("tagged", "a", "child")
        .edge("holds", "a", "b", r -> r.role("to", o -> o.onDelete(OnDelete.RESTRICT)));
  }

  /** Makes {@code b(1)} a hub with many relations of one type and two of another. */
  private static void grow(TupleGraph db, int degree) {
    db.load(
        LoadOptions.defaults(),
        loader -> {
          loader.row(0, "b", Row.of("id", 1));
          for (int i = 0; i < degree; i++) {
            if (i < 1000) {
              loader.row(i, "a", Row.of("id", i));
            }
            loader.link(i, "common", ends(a(i % 1000), b(1)), NONE);
          }
          loader.link(0, "rare", ends(a(1), b(1)), NONE);
          loader.link(0, "rare", ends(a(2), b(1)), NONE);
        });
  }

  private static void assertCostIgnoresDegree(TupleGraph db) {
    LongAdder read = ScopedKv.scopeOf(db.kv()).store().engine().counters().keysRead();
    long before = read.sum();
    assertThat(db.relation("rare").find(Map.of("to", b(1))).toList()).hasSize(2);
    assertThat(db.relation("common").find(Map.of("to", b(1))).limit(10).toList()).hasSize(10);
    db.relation("common").link(a(1), b(1));
    assertThat(read.sum() - before).isLessThan(25);
  }

  private static void assertOnlyBatchesDelete(TupleGraph db, long degree) {
    assertThatThrownBy(() -> db.table("b").delete(1))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("deleteInBatches");
    assertThat(db.relation("common").find(Map.of("to", b(1))).count()).isEqualTo(degree);
    assertThat(db.deleteInBatches(b(1))).isEqualTo(degree + 3);
    assertThat(db.table("b").get(1)).isEmpty();
    assertThat(db.check().relations()).isZero();
  }

  @BeforeEach
  void openHub() {
    options = options.withTransactionLimit(256 << 10);
    open(hubs());
    grow(db, DEGREE);
  }

  @Test
  void listingAndAddingCostTheSameAtAnyDegree() {
    assertCostIgnoresDegree(db);
  }

  @Test
  void aDeleteTooLargeIsRefusedWholeAndDoneInBatches() {
    assertOnlyBatchesDelete(db, DEGREE);
    assertThat(db.deleteInBatches(b(1))).isZero();
  }

  @Test
  void theSweeperPurgesAnExpiredHubInBatches() {
    fill("temp", 1, 1);
    db.load(
        LoadOptions.defaults(),
        loader ->
            IntStream.range(0, 2000)
                .forEach(i -> loader.link(i, "visits", ends(a(1), temp(1)), NONE)));
    clock.advance(Duration.ofHours(1));

    assertThat(store().sweeper().sweep()).isOne();
    assertThat(db.check().relations()).isEqualTo(DEGREE + 2);
  }

  @Test
  void aRestrictionStopsABatchedDeleteBeforeItStarts() {
    db.relation("holds").link(a(1), b(1));

    refused(() -> db.deleteInBatches(b(1)), "role 'to' of relation 'holds'");
  }

  @Test
  void anInterruptedBatchedDeleteKeepsTheNodeAndResumes() {
    db.migrator()
        .apply(
            hubs()
                .relation(
                    "pin", r -> r.role("on", o -> o.playedBy("common").onDelete(OnDelete.RESTRICT)))
                .build());
    Link pin = db.relation("pin").link(Map.of("on", NodeRef.of("common", DEGREE / 2)));

    assertThatThrownBy(() -> db.deleteInBatches(b(1))).hasMessageContaining("pin(1)");
    long left = db.relation("common").query().count();
    assertThat(left).isBetween(DEGREE / 2L, DEGREE - 1L);
    assertThat(db.table("b").get(1)).isPresent();
    assertThat(db.check().problems()).isEmpty();

    db.relation("pin").unlink(pin.id());
    assertThat(db.deleteInBatches(b(1))).isEqualTo(left + 3);
  }

  @Test
  void referringRowsGoInBatchesTooEvenIfOneIsAHub() {
    db.load(
        LoadOptions.defaults(),
        loader -> {
          for (int i = 0; i < 2000; i++) {
            loader.row(i, "child", Row.of("id", i, "parent", 1));
            loader.link(i, "tagged", ends(a(1), NodeRef.of("child", 700)), NONE);
          }
        });

    assertThat(db.deleteInBatches(b(1))).isEqualTo(DEGREE + 3 + 4000);
  }

  @Test
  @EnabledIfSystemProperty(named = "soak", matches = "true")
  void aHubOfAMillionIsDeletedOnASmallHeap() {
    assertThat(new ChildJvm(dir, MillionHub.class).options("-Xmx256m").run(dir.resolve("hub")))
        .contains("deleted");
  }

  static final class MillionHub {
    public static void main(String[] arguments) {
      try (TupleGraph db = TupleGraph.open(arguments[0], hubs().build())) {
        grow(db, 1_000_000);
        assertCostIgnoresDegree(db);
        assertOnlyBatchesDelete(db, 1_000_001);
        assertThat(db.check().problems()).isEmpty();
      }
      System.out.println("deleted");
    }
  }
}
