package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Step.both;
import static dev.tuplegraph.graph.Step.in;
import static dev.tuplegraph.graph.Step.out;
import static dev.tuplegraph.schema.Conditions.eq;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.FakeClock;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraversalEdgesTest {
  private static final Schema SCHEMA =
      Schema.builder()
          .table(
              "person",
              t ->
                  t.column("name", Types.STRING)
                      .primaryKey("name")
                      .softDelete()
                      .manyToMany("shops", "visit", "shop"))
          .table("clerk", t -> t.subtypeOf("person").column("grade", Types.INT))
          .table(
              "shop",
              t ->
                  t.column("country", Types.STRING)
                      .column("number", Types.LONG)
                      .primaryKey("country", "number"))
          .table(
              "offer",
              t ->
                  t.column("code", Types.STRING)
                      .primaryKey("code")
                      .expireAfter(Duration.ofHours(1)))
          .table(
              "visit",
              t ->
                  t.column("who", Types.STRING)
                      .column("country", Types.STRING)
                      .column("number", Types.LONG)
                      .primaryKey("who", "country", "number")
                      .foreignKey(k -> k.on("who").references("person"))
                      .foreignKey(k -> k.on("country", "number").references("shop")))
          .relation(
              "sale",
              r ->
                  r.role("buyer", "person", "shop")
                      .role("seller", "shop")
                      .role("offer", o -> o.playedBy("offer").optional().onDelete(OnDelete.CASCADE))
                      .column("price", Types.decimal(10, 2)))
          .build();

  private static final NodeRef ADA = NodeRef.of("person", "ada");
  private static final NodeRef SHOP = NodeRef.of("shop", "uk", 1);
  private static final NodeRef OFFER = NodeRef.of("offer", "half");

  private final FakeClock clock = new FakeClock();
  private TupleGraph db;

  @BeforeEach
  void open(@TempDir Path folder) {
    db =
        TupleGraph.open(
            folder,
            SCHEMA,
            StoreOptions.defaults().withClock(clock).withDurability(Durability.BUFFERED));
    db.table("person").insert(Row.of("name", "ada"));
    db.table("shop").insert(Row.of("country", "uk", "number", 1));
    db.table("offer").insert(Row.of("code", "half"));
  }

  @AfterEach
  void close() {
    db.close();
  }

  private Link sell(Map<String, NodeRef> players) {
    return db.relation("sale").link(players, Row.of("price", 5));
  }

  @Test
  void aThreeRoleRelationIsReachedFromEachRoleAndOneRowCanPlayTwo() {
    Link sale = sell(Map.of("buyer", SHOP, "seller", SHOP, "offer", OFFER));
    Map.of("buyer", SHOP, "seller", SHOP, "offer", OFFER)
        .forEach(
            (role, player) -> {
              assertThat(db.traverse(player).onto("sale", role).refs().toList())
                  .containsExactly(sale.ref());
              assertThat(db.traverse(sale.ref()).off("sale", role).refs().toList())
                  .containsExactly(player);
            });
    assertThat(db.traverse(SHOP).via("sale", "buyer", "seller").refs().toList())
        .containsExactly(SHOP);
    assertThat(
            db.traverse(OFFER)
                .onto("sale", "offer")
                .rows()
                .first()
                .orElseThrow()
                .getDecimal("price"))
        .isEqualByComparingTo("5");
    assertThatThrownBy(db.traverse(SHOP).out("sale")::count)
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("via");
  }

  @Test
  void anExpiredRowIsMissedAtOnceAndSoIsARelationThatNeedsIt() {
    sell(Map.of("buyer", ADA, "seller", SHOP, "offer", OFFER));
    List<Traversal> all =
        List.of(
            db.traverse(OFFER).via("sale", "offer", "buyer"),
            db.traverse(ADA).via("sale", "buyer", "offer"),
            db.traverse(ADA).via("sale", "buyer", "seller"),
            db.traverse(ADA).onto("sale", "buyer"));
    assertThat(all).allMatch(Traversal::exists);
    clock.advance(Duration.ofHours(1));
    assertThat(all).noneMatch(Traversal::exists);
  }

  @Test
  void aSoftDeletedRowIsNotReachedUntilItIsRestored() {
    sell(Map.of("buyer", ADA, "seller", SHOP));
    List<Traversal> all =
        List.of(
            db.traverse(SHOP).via("sale", "seller", "buyer"),
            db.traverse(ADA).via("sale", "buyer", "seller"),
            db.traverse(db.table("person").query().withDeleted()));
    assertThat(all).allMatch(Traversal::exists);
    db.table("person").delete("ada");
    assertThat(all).noneMatch(Traversal::exists);
    db.table("person").restore("ada");
    assertThat(all).allMatch(Traversal::exists);
  }

  @Test
  void aJunctionTableWithCompositeKeysIsAnEdge() {
    db.table("visit").insert(Row.of("who", "ada", "country", "uk", "number", 1));
    for (Step step :
        List.of(
            out("visit"),
            both("visit"),
            out("person.shops"),
            in("visit.person").then(out("visit.shop")))) {
      assertThat(db.traverse(ADA).follow(step).refs().toList()).containsExactly(SHOP);
      assertThat(db.traverse(ADA).pathsTo(SHOP, step).distance()).hasValue(1);
    }
    assertThat(db.traverse(SHOP).in("visit").paths().first().orElseThrow().links())
        .extracting(Node::ref)
        .containsExactly(NodeRef.of("visit", "ada", "uk", 1));
    assertThatThrownBy(db.traverse(ADA).follow(in("visit.person").where(eq("who", "ada")))::count)
        .hasMessageContaining("reaching");
  }

  @Test
  void aSubtypeIsFoundAsItsParentAndShowsItsOwnTypeAndColumns() {
    db.table("clerk").insert(Row.of("name", "bob", "grade", 3));
    Stream.of(ADA, NodeRef.of("clerk", "bob"), SHOP)
        .forEach(buyer -> sell(Map.of("buyer", buyer, "seller", SHOP)));
    Traversal buyers = db.traverse(SHOP).via("sale", "seller", "buyer");
    assertThat(buyers.nodes().stream().map(Node::type)).containsExactly("person", "clerk", "shop");
    assertThat(buyers.ofType("person").count()).isEqualTo(2);
    assertThat(buyers.ofType("clerk").refs().toList()).containsExactly(NodeRef.of("person", "bob"));
    assertThat(buyers.where(eq("grade", 3)).select("name").toList())
        .containsExactly(Row.of("name", "bob"));
    assertThat(db.traverse(NodeRef.of("clerk", "ada")).via("sale", "buyer", "seller").exists())
        .isFalse();
  }

  @Test
  void keysOfAnyLengthAndIdsOfAnySizeAreKept() {
    Schema pages =
        Schema.builder()
            .table("page", t -> t.column("url", Types.TEXT).primaryKey("url"))
            .edge("cites", "page", "page")
            .build();
    List<NodeRef> all =
        IntStream.of(1, 15, 16, 17, 246, 247, 248, 249, 2000)
            .mapToObj(length -> NodeRef.of("page", "x".repeat(length)))
            .toList();
    try (TupleGraph web = TupleGraph.inMemory(pages)) {
      web.load(
          LoadOptions.defaults(),
          loader -> {
            for (int i = 0; i < all.size(); i++) {
              loader.row(i, "page", Row.of("url", all.get(i).key().get(0)));
              loader.link(
                  i,
                  "cites",
                  (1L << (7 * i + 3)) + 1,
                  Map.of("from", all.get(0), "to", all.get(i)),
                  Row.of());
            }
          });
      Traversal cited = web.traverse(all.get(0)).out("cites");
      assertThat(cited.refs().toList()).isEqualTo(all);
      assertThat(cited.paths().stream().map(path -> path.links().get(0).ref()))
          .containsExactlyElementsOf(
              web.relation("cites").query().stream().map(Link::ref).toList());
    }
  }
}
