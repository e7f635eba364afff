package dev.tuplegraph.graph;

import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.in;
import static dev.tuplegraph.schema.Conditions.isNull;
import static dev.tuplegraph.schema.Conditions.ne;
import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Types;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A role with no dot after it is its player, in every kind of query. */
class RoleColumnsTest extends RelationFixture {
  record Payment(long id, NodeRef payer, NodeRef by, List<NodeRef> witnesses, long amount) {}

  private Relation paid;

  @BeforeEach
  void fillPayments() {
    openFilled(
        tables()
            .relation(
                "paid",
                r ->
                    r.role("payer", "a", "b")
                        .role("payee", "a")
                        .role("by", o -> o.playedBy("b").optional())
                        .role("witnesses", o -> o.playedBy("a").optional().many())
                        .column("amount", Types.LONG))
            .edge("owes", "a", "b", r -> r.column("amount", Types.LONG)));
    paid = db.relation("paid");
    paid.link(Map.of("payer", a(1), "payee", a(2), "by", b(3)), Row.of("amount", 1));
    paid.link(Map.of("payer", b(1), "payee", a(2)), Row.of("amount", 2));
    paid.link(
        Map.of("payer", a(1), "payee", a(1), "witnesses", List.of(a(5), a(4))),
        Row.of("amount", 4));
  }

  private List<Long> ids(Condition condition) {
    return paid.where(condition).orderBy("id").toList().stream().map(Link::id).toList();
  }

  @Test
  void conditionsComparePlayersByTypeAndKey() {
    assertThat(ids(eq("payer", a(1)))).containsExactly(1L, 3L);
    assertThat(ids(in("payer", List.of(b(1), b(2))))).containsExactly(2L);
    assertThat(ids(ne("payer", column("payee")))).containsExactly(1L, 2L);
    assertThat(ids(isNull("by"))).containsExactly(2L, 3L);
  }

  @Test
  void playersCanBeGroupedAndSorted() {
    assertThat(
            paid.query()
                .groupBy("payer")
                .select(column("payer"), sum(column("amount")).as("total"))
                .orderBy(Order.desc("payer"))
                .toList())
        .containsExactly(Row.of("payer", b(1), "total", 2L), Row.of("payer", a(1), "total", 5L));
    assertThat(paid.find(Map.of("payee", a(2))).select("payer").distinct().count()).isEqualTo(2);
  }

  @Test
  void aRecordTakesTheIdRolesAndColumns() {
    assertThat(paid.find(Map.of("payer", a(1))).orderBy("id").as(Payment.class).toList())
        .containsExactly(
            new Payment(1, a(1), b(3), List.of(), 1),
            new Payment(3, a(1), null, List.of(a(5), a(4)), 4));
  }

  @Test
  void traversalsAndPatternsNameRolesAlike() {
    Step toOthers = Step.via("paid", "payer", "payee").where(ne("payer", column("payee")));
    assertThat(db.traverse(a(1)).follow(toOthers).refs().toList()).containsExactly(a(2));
    assertThat(db.traverse(a(2)).onto("paid", "payee").select("payer", "by").toList())
        .containsExactly(Row.of("payer", a(1), "by", b(3)), Row.of("payer", b(1), "by", null));

    GraphPattern byB = GraphPattern.of().node("p", "paid").where(eq("p.payer", b(1)));
    assertThat(db.match(byB).select("p.payee").toList()).containsExactly(Row.of("p.payee", a(2)));
  }

  @Test
  void aRoleWithSeveralPlayersHasNoSingleValue() {
    refused(() -> paid.query().select("witnesses").toList(), "'witnesses'", "several players");
    refused(
        () -> db.traverse(a(2)).onto("paid", "payee").select("witnesses").toList(),
        "'witnesses'",
        "several players");
  }

  @Test
  void anEdgeTakesItsEndsAndItsColumnsInOneCall() {
    Relation owes = db.relation("owes");
    owes.link(a(1), b(2), Row.of("amount", 7));

    assertThat(owes.query().select("from", "to", "amount").toList())
        .containsExactly(Row.of("from", a(1), "to", b(2), "amount", 7L));
    assertThat(owes.count()).isOne();
    refused(() -> paid.link(a(1), a(2), Row.of("amount", 7)), "4 roles");
  }
}
