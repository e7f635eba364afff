package dev.tuplegraph.graph;

import static dev.tuplegraph.schema.Conditions.contains;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.lt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.schema.Expressions;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RelationFindTest extends RelationFixture {
  private Relation paid;

  @BeforeEach
  void fillPayments() {
    openFilled(
        tables()
            .relation(
                "paid",
                r ->
                    r.role("payer", "a")
                        .role("payee", "a")
                        .role("for", o -> o.playedBy("b", "a").optional())
                        .column("amount", Types.LONG)
                        .column("tags", Types.array(Types.STRING))
                        .index("payer", "payee")
                        .index("payee", "amount")
                        .index("tags")));
    paid = db.relation("paid");
    db.transact(
        tx -> {
          for (int i = 0; i < 1000; i++) {
            tx.relation("paid")
                .link(
                    Map.of(
                        "payer",
                        a(1 + i % 2),
                        "payee",
                        a(i == 500 ? 5 : 3),
                        "for",
                        i == 7 ? b(2) : b(1)),
                    Row.of("amount", i, "tags", i == 9 ? List.of("x", "y") : List.of()));
          }
          return null;
        });
  }

  private List<Long> amounts(LinkQuery<Link> query, int mostKeys) {
    List<Long> amounts = new ArrayList<>();
    assertThat(
            keysRead(
                () ->
                    query.toList().forEach(link -> amounts.add(link.columns().getLong("amount")))))
        .isLessThan(mostKeys);
    return amounts;
  }

  @Test
  void twoBoundRolesUseTheirIndex() {
    LinkQuery<Link> query = paid.find(Map.of("payer", a(1), "payee", a(5)));

    assertThat(query.explain()).contains("paid_by_payer_payee");
    assertThat(amounts(query, 10)).containsExactly(500L);
  }

  @Test
  void aCachedRangeFollowsCommitsSnapshotsAndOwnWritesAndStillConflicts() {
    Map<String, NodeRef> pair = Map.of("payer", a(1), "payee", a(5));
    Function<Graph, Long> count = graph -> graph.relation("paid").find(pair).count();
    assertThat(count.apply(db)).isOne();
    assertThat(keysRead(() -> count.apply(db))).isZero();

    db.snapshot(
        old -> {
          Threads.elsewhere(() -> assertThat(paid.link(pair)).isIn(paid.find(pair).toList()));
          assertThat(count.apply(old)).isOne();
          return null;
        });
    List<Long> seen = new ArrayList<>();
    db.transact(
        tx -> {
          seen.add(count.apply(tx));
          tx.relation("paid").link(pair);
          seen.add(count.apply(tx));
          if (seen.size() == 2) {
            Threads.elsewhere(() -> paid.link(pair));
          }
          return null;
        });

    assertThat(seen).containsExactly(2L, 3L, 3L, 4L);
  }

  @Test
  void aRangeTooLongToCacheIsReadToItsEnd() {
    assertThat(paid.find(Map.of("payer", a(2), "payee", a(3))).count()).isEqualTo(500);
  }

  @Test
  void withoutAnIndexTheSmallestRangeIsRead() {
    assertThat(amounts(paid.find(Map.of("payer", a(2), "for", b(2))), 50)).containsExactly(7L);
  }

  @Test
  void anIndexGivesRangeAndOrderAndStopsAtTheLimit() {
    LinkQuery<Link> latest =
        paid.find(Map.of("payee", a(3)))
            .where(lt("amount", 502))
            .orderBy(Order.desc("amount"))
            .limit(3);

    assertThat(amounts(latest, 20)).containsExactly(501L, 499L, 498L);
    assertThat(amounts(paid.query().where(contains("tags", "y")), 10)).containsExactly(9L);
  }

  @Test
  void conditionsAndGroupsReachThePlayersColumns() {
    List<Row> totals =
        paid.query()
            .where(eq("for.name", "b1"))
            .where(lt("amount", 10))
            .groupBy("payer.name")
            .select(
                Expressions.column("payer.name"),
                Expressions.sum(Expressions.column("amount")).as("total"))
            .orderBy("total")
            .toList();

    assertThat(totals)
        .extracting(row -> row.get(0) + "=" + row.getLong("total"))
        .containsExactly("a2=18", "a1=20");
    assertThat(paid.query().select("payee.id").distinct().count()).isEqualTo(2);
  }

  @Test
  void aStreamReadsOneSnapshot() {
    try (Stream<Link> all = paid.query().stream()) {
      db.table("a").delete(1);
      assertThat(all.count()).isEqualTo(1000);
    }
    assertThat(paid.query().offset(498).count()).isEqualTo(2);
  }

  @Test
  void aBadQueryIsRefusedByName() {
    refused(() -> paid.query().where(eq("amout", 1)).count(), "did you mean 'amount'");
    refused(() -> paid.query().where(eq("payer.nme", 1)).count(), "did you mean 'name'");
    refused(() -> paid.query().select("payr").toList(), "did you mean 'payer'");
    refused(() -> paid.where(eq("payer", 1)).count(), "payer", "a NodeRef");
    refused(() -> paid.find(Map.of("payer", b(1))).count(), "cannot play");
    refused(() -> paid.find(Map.of("payer", List.of())), "No player");
  }
}
