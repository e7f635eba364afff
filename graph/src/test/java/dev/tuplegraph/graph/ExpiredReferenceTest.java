package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.core.testing.FakeClock;
import dev.tuplegraph.graph.internal.db.OpenGraph;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expiry reaches relations through cascading foreign keys, before anything is purged. */
class ExpiredReferenceTest {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final NodeRef USER = NodeRef.of("user", 1);
  private static final Schema SCHEMA =
      Schema.builder()
          .table("user", TableBuilder::generatedId)
          .table("session", t -> t.generatedId().expireAfter(HOUR))
          .table(
              "cart",
              t ->
                  t.generatedId()
                      .column("sessionId", Types.LONG)
                      .foreignKey(
                          k -> k.on("sessionId").references("session").onDelete(OnDelete.CASCADE)))
          .edge("fills", "user", "cart")
          .build();

  private final FakeClock clock = new FakeClock();
  private final StoreOptions options =
      StoreOptions.defaults().withDurability(Durability.BUFFERED).withClock(clock);

  @TempDir Path dir;

  private TupleGraph openWithTwoCarts() {
    TupleGraph db = TupleGraph.open(dir, SCHEMA, options);
    ScopedKv.scopeOf(db.kv()).store().sweeper().pause();
    db.table("user").insert(Row.of());
    db.table("session").insert(Row.of());
    db.table("cart").insertMany(List.of(Row.of("sessionId", 1), Row.of()));
    db.relation("fills").link(USER, NodeRef.of("cart", 1));
    db.relation("fills").link(USER, NodeRef.of("cart", 2));
    return db;
  }

  @Test
  void aRowThatExpiresWithAnotherIsNotReachedAndLosesItsRelations() {
    try (TupleGraph db = openWithTwoCarts()) {
      Traversal carts = db.traverse(USER).out("fills");
      assertThat(carts.count()).isEqualTo(2);
      clock.advance(HOUR);
      assertThat(carts.refs().toList()).containsExactly(NodeRef.of("cart", 2));
      assertThat(db.relation("fills").query().count()).isOne();
      assertThat(db.match(GraphPattern.of().edge("u", "fills", "c")).count()).isOne();
      assertThat(db.check().problems()).isEmpty();
    }
  }

  @Test
  void aRelationThatHasExpiredDoesNotBreakANewCardinalityAtOpening() {
    openWithTwoCarts().close();
    clock.advance(HOUR);
    List<Migration> one =
        List.of(Migration.of("1", s -> s.alterRole("fills", "from", r -> r.atMostPerPlayer(1))));
    try (TupleGraph db = OpenGraph.open(Engines.open(dir, options), null, one, options)) {
      assertThat(db.relation("fills").query().count()).isOne();
    }
  }
}
