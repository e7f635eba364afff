package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.RoleBuilder;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RelationTest extends RelationFixture {
  private static final NodeRef ACME = NodeRef.of("company", "GB", 7);

  private Relation sale() {
    openFilled(
        tables()
            .table(
                "company",
                t ->
                    t.column("country", Types.STRING)
                        .column("number", Types.LONG)
                        .primaryKey("country", "number"))
            .relation(
                "sale",
                r ->
                    r.role("buyer", "a", "company")
                        .role("seller", "company")
                        .role("item", "b")
                        .column(
                            "price",
                            Types.decimal(10, 2),
                            c -> c.notNull().defaultValue(BigDecimal.ONE))
                        .column("receipt", Types.STRING)
                        .uniqueKey("seller", "receipt")));
    db.table("company").insert(Row.of("country", "GB", "number", 7));
    return db.relation("sale");
  }

  private static Map<String, Object> sold(Object buyer) {
    return Map.of("buyer", buyer, "seller", ACME, "item", b(1));
  }

  @Test
  void aSaleIsReachableFromEachRoleAndSurvivesReopening() {
    Link made = sale().link(sold(a(1)), Row.of("price", "9.50"));
    db.close();
    db = TupleGraph.open(dir.resolve("db").toString());

    assertThat(db.relation("sale").get(made.id())).contains(made);
    assertThat(made.columns().getDecimal("price")).isEqualByComparingTo("9.5");
    sold(a(1))
        .forEach(
            (role, player) ->
                assertThat(db.relation("sale").find(Map.of(role, player)).toList())
                    .containsExactly(made));
  }

  @Test
  void keysHaveTheDocumentedLayout() {
    sale().link(sold(a(1)));

    assertThat(db.kv().keys(Selector.prefix(Key.of("EDGES"))))
        .containsExactly(
            Key.of("EDGES", "sale", 1),
            Key.of("EDGES", "sale", 1, "buyer"),
            Key.of("EDGES", "sale", 1, "item"),
            Key.of("EDGES", "sale", 1, "seller"));
    assertThat(db.kv().keys(Selector.prefix(Key.of("EDGES_by_player"))))
        .containsExactly(
            Key.of("EDGES_by_player", "a", 1, "sale", "buyer", 1),
            Key.of("EDGES_by_player", "b", 1, "sale", "item", 1),
            Key.of("EDGES_by_player", "company", "GB", 7, "sale", "seller", 1));
  }

  @Test
  void oneRowCanPlayTwoRoles() {
    Link link = sale().link(sold(ACME));

    assertThat(link.player("buyer")).isEqualTo(link.player("seller"));
    assertThat(db.table("company").delete(ACME).removed()).containsExactly(ACME, link.ref());
  }

  @Test
  void aBadLinkNamesItsCauseAndStoresNothing() {
    Relation sale = sale();
    sale.link(sold(a(1)), Row.of("receipt", "r1"));

    refused(() -> sale.link(sold(a(9))), "a(9)", "role 'buyer'", "does not exist");
    refused(() -> sale.link(sold(b(1))), "table 'b'", "role 'buyer'", "a or company");
    refused(() -> sale.link(Map.of("byer", a(1))), "'byer'", "did you mean 'buyer'");
    refused(() -> sale.link(Map.of("buyer", a(1))), "role 'seller'", "at least 1");
    refused(() -> sale.link(sold(List.of(a(1), a(2)))), "role 'buyer'", "at most 1");
    refused(() -> sale.link(sold(1)), "must be a NodeRef");
    refused(() -> sale.link(sold(NodeRef.of("company", "GB"))), "[country, number]", "1 part");
    refused(() -> sale.link(sold(a(1)), Row.of("price", "cheap")), "'price'");
    refused(() -> sale.link(sold(a(2)), Row.of("receipt", "r1")), "unique key", "r1", "sale(1)");
    refused(() -> sale.link(a(1), b(1)), "3 roles");
    refused(() -> db.relation("sales"), "did you mean 'sale'");
  }

  @Test
  void aFailedCallLeavesNoTraceInATransactionThatGoesOn() {
    long first = sale().link(sold(a(1)), Row.of("receipt", "r1")).id();
    Link second = db.relation("sale").link(sold(a(2)), Row.of("receipt", "r2"));

    db.transact(
        tx -> {
          assertThatThrownBy(() -> tx.relation("sale").update(second.id(), Row.of("receipt", "r1")))
              .isInstanceOf(ConstraintViolationException.class);
          return tx.relation("sale").unlink(first);
        });

    assertThat(db.relation("sale").query().toList()).containsExactly(second);
  }

  @Test
  void updatesAndChangesOfPlayerMoveEveryEntry() {
    Relation sale = sale();
    long id = sale.link(sold(a(1)), Row.of("receipt", "r1")).id();

    sale.update(id, Row.of("receipt", "r2"));
    Link moved = sale.setPlayers(id, Map.of("buyer", a(2))).orElseThrow();

    assertThat(moved.columns().getString("receipt")).isEqualTo("r2");
    assertThat(sale.find(Map.of("buyer", a(1))).exists()).isFalse();
    assertThat(sale.find(Map.of("item", b(1))).toList()).containsExactly(moved);
    assertThat(sale.link(sold(a(1)), Row.of("receipt", "r1")).id()).isGreaterThan(id);
    assertThat(sale.update(99, Row.of("receipt", "x"))).isEmpty();
    refused(() -> sale.setPlayers(id, Map.of("buyer", List.of())), "at least 1");
    refused(() -> sale.setPlayers(id, Map.of("buyer", a(9))), "does not exist");
  }

  @Test
  void aSubtypePlaysItsParentsRolesButNotTheReverse() {
    open(
        Schema.builder()
            .table("message", RelationFixture::keyed)
            .table("post", t -> t.subtypeOf("message"))
            .edge("quotes", "message", "post"));
    fill("message", 1, 1);
    fill("post", 2, 3);
    Relation quotes = db.relation("quotes");

    Link link = quotes.link(NodeRef.of("post", 2), NodeRef.of("message", 3));

    assertThat(quotes.find(Map.of("to", NodeRef.of("post", 3))).toList()).containsExactly(link);
    refused(() -> quotes.link(NodeRef.of("post", 2), NodeRef.of("message", 1)), "cannot play");
    refused(
        () -> quotes.link(NodeRef.of("post", 1), NodeRef.of("post", 2)),
        "post(1)",
        "does not exist");
  }

  @Test
  void aPlayerIsBoundedAcrossBothEndsOfASymmetricRelation() {
    openFilled(
        tables()
            .edge(
                "married",
                "a",
                "a",
                r ->
                    r.symmetric()
                        .role("from", o -> o.atMostPerPlayer(1))
                        .role("to", o -> o.atMostPerPlayer(1))));
    Relation married = db.relation("married");
    long id = married.link(a(1), a(2)).id();

    refused(() -> married.link(a(2), a(3)), "a(2)", "at most 1 relation");
    assertThat(married.find(Map.of("from", a(2))).first().orElseThrow().player("to"))
        .isEqualTo(a(1));
    assertThat(married.setPlayers(id, ends(a(2), a(1)))).isPresent();
  }

  @Test
  void setsOfPlayersAreUniqueWhateverTheirOrderAndSize() {
    openFilled(
        tables()
            .edge(
                "match",
                "a",
                "a",
                r ->
                    r.role("from", RoleBuilder::many)
                        .role("to", RoleBuilder::many)
                        .uniqueByPlayers()));
    Relation match = db.relation("match");
    Link first = match.link(ends(List.of(a(1), a(2)), a(3)));

    assertThat(match.linkIfAbsent(ends(List.of(a(2), a(1)), a(3)), NONE))
        .isEqualTo(new Linked(first, false));
    assertThat(match.linkIfAbsent(ends(a(1), List.of(a(2), a(3))), NONE).created()).isTrue();
    assertThat(match.linkIfAbsent(ends(a(1), a(3)), NONE).created()).isTrue();
    refused(() -> match.link(ends(List.of(a(2), a(1)), a(3))), "unique key", "match(1)");
    refused(() -> match.link(ends(List.of(a(4), a(4)), a(3))), "twice");
    assertThatThrownBy(() -> first.player("from")).hasMessageContaining("2 players");
  }

  @Test
  void aSnapshotKeepsItsStateAndCannotWrite() {
    Relation sale = sale();

    long seen =
        db.snapshot(
            tx -> {
              Threads.elsewhere(() -> sale.link(sold(a(1))));
              assertThatThrownBy(() -> tx.relation("sale").link(sold(a(1))))
                  .hasMessageContaining("read-only");
              return tx.relation("sale").query().count();
            });

    assertThat(seen).isZero();
    assertThat(sale.query().count()).isOne();
  }

  @Test
  void aFolderInUseOrOfOtherFilesIsRefusedByName() throws IOException {
    sale();
    Path other = Files.createDirectory(dir.resolve("photos"));
    Files.writeString(other.resolve("cat.jpg"), "cat");

    assertThatThrownBy(() -> TupleGraph.open(dir.resolve("db"))).hasMessageContaining("in use");
    assertThatThrownBy(() -> TupleGraph.open(other)).hasMessageContainingAll("photos", "not a");
    assertThat(other.toFile().list()).containsExactly("cat.jpg");
  }
}
