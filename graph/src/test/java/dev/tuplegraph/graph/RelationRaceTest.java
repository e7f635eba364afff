package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.schema.RelationBuilder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RelationRaceTest extends RelationFixture {
  @BeforeEach
  void openEdges() {
    openFilled(
        tables()
            .edge("plain", "a", "b")
            .edge("once", "a", "b", RelationBuilder::uniqueByPlayers)
            .edge("owns", "a", "b", r -> r.role("to", o -> o.atMostPerPlayer(1))));
  }

  /** Runs {@code work}, and has {@code rival} commit just before its first try would. */
  private void overtaken(Consumer<Transaction> work, Runnable rival) {
    AtomicBoolean first = new AtomicBoolean(true);
    db.transact(
        tx -> {
          work.accept(tx);
          if (first.getAndSet(false)) {
            Threads.elsewhere(rival);
          }
          return null;
        });
  }

  @Test
  void noRelationDanglesWhenTheDeleteCommitsFirst() {
    assertThatThrownBy(
            () ->
                overtaken(
                    tx -> tx.relation("plain").link(a(1), b(1)), () -> db.table("b").delete(1)))
        .hasMessageContaining("does not exist");
    assertThat(db.relation("plain").query().count()).isZero();
  }

  @Test
  void noRelationDanglesWhenTheLinkCommitsFirst() {
    overtaken(tx -> tx.table("b").delete(1), () -> db.relation("plain").link(a(1), b(1)));

    assertThat(db.statistics().conflicts()).isOne();
    assertThat(db.relation("plain").query().count()).isZero();
  }

  @Test
  void twoLinksCannotBothTakeAPlayersLastPlace() {
    assertThatThrownBy(
            () ->
                overtaken(
                    tx -> tx.relation("owns").link(a(1), b(1)),
                    () -> db.relation("owns").link(a(2), b(1))))
        .hasMessageContaining("at most 1");
    assertThat(db.relation("owns").query().count()).isOne();
  }

  @Test
  void racingCallersEnsureExactlyOneRelation() {
    for (String name : List.of("once", "plain")) {
      List<Linked> results = new CopyOnWriteArrayList<>();
      Threads.race(16, i -> results.add(db.relation(name).linkIfAbsent(ends(a(1), b(1)), NONE)));

      assertThat(results).filteredOn(Linked::created).hasSize(1);
      assertThat(results).extracting(Linked::link).containsOnly(results.get(0).link());
      assertThat(db.relation(name).query().count()).isOne();
    }
  }

  @Test
  void writersToOneHubDoNotConflict() {
    fill("a", 6, 400);

    Threads.race(
        8,
        thread -> {
          for (int i = 1; i <= 50; i++) {
            db.relation("plain").link(a(50L * thread + i), b(1));
            db.relation("once").linkIfAbsent(ends(a(50L * thread + i), b(1)), NONE);
          }
        });

    assertThat(db.statistics().conflicts()).isZero();
    assertThat(db.relation("once").find(Map.of("to", b(1))).count()).isEqualTo(400);
  }

  @Test
  void aLinkUnderWayDoesNotOverwriteALoadedRelationWithItsId() {
    overtaken(
        tx -> tx.relation("plain").link(a(1), b(1)),
        () ->
            db.load(
                LoadOptions.defaults(),
                loader -> loader.link(1, "plain", 1, ends(a(2), b(2)), NONE)));

    assertThat(db.relation("plain").query().toList())
        .extracting(link -> link.player("from"))
        .containsExactly(a(2), a(1));
  }
}
