package dev.tuplegraph.ignite.internal.engine;

import static dev.tuplegraph.schema.Conditions.gte;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.graph.PathSearch;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.ignite.testing.Clients;
import dev.tuplegraph.ignite.testing.MemoryCluster;
import dev.tuplegraph.schema.Include;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Counts the reads that reach the cluster, in a store of some hundreds of leaves. */
class RoundTripTest {
  private static final int FAN = 20;
  private static final NodeRef ROOT = NodeRef.of("node", 0);
  private static final MemoryCluster CLUSTER = new MemoryCluster();

  private static TupleGraph db;

  /** A tree in which node n has the children 20n+1 to 20n+20, by edge and by foreign key. */
  @BeforeAll
  static void load() {
    Schema schema =
        Schema.builder()
            .table(
                "node",
                t ->
                    t.column("id", Types.LONG)
                        .column("parent", Types.LONG)
                        .primaryKey("id")
                        .foreignKey(k -> k.on("parent").references("node").hasMany("children")))
            .edge("child", "node", "node")
            .build();
    StoreOptions options = StoreOptions.defaults();
    db = Clients.graph(CLUSTER.connect(options), schema, options);
    db.transact(
        tx -> {
          tx.table("node").insert(Row.of("id", 0));
          for (int id = 1; id <= FAN + FAN * FAN + FAN * FAN * FAN; id++) {
            tx.table("node").insert(Row.of("id", id, "parent", (id - 1) / FAN));
            tx.relation("child").link(NodeRef.of("node", (id - 1) / FAN), NodeRef.of("node", id));
          }
          return null;
        });
    ScopedKv.scopeOf(db.kv()).store().sweeper().pause();
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @Test
  void aRowCostsOneForTheSchemaAndOneForItself() {
    assertThat(trips(1, () -> db.table("node").get(5000).stream().count())).isEqualTo(2);
  }

  @Test
  void aHopCostsAFewWhateverItsFrontier() {
    Traversal threeHops = db.traverse(ROOT).out("child").out("child").out("child");
    assertThat(trips(8000, threeHops::count)).isLessThan(8);
    assertThat(trips(8000, threeHops.distinct()::count)).isLessThan(8);
    assertThat(trips(8000, db.traverse(ROOT).repeat(Step.out("child"), 3, 3)::count)).isLessThan(8);
  }

  @Test
  void aFilterAndTheRowsOfAFrontierAreFetchedInBatches() {
    Traversal filtered = db.traverse(ROOT).out("child").out("child").where(gte("parent", 1));
    assertThat(trips(8000, () -> filtered.out("child").rows().toList().size())).isLessThan(30);
  }

  @Test
  void aPathSearchCostsAFewForEachLevel() {
    PathSearch search = db.traverse(ROOT).pathsTo(NodeRef.of("node", 8000), Step.out("child"));
    assertThat(trips(3, () -> search.distance().orElseThrow())).isLessThan(10);
  }

  @Test
  void anIncludeCostsAFewForEachLevel() {
    Query<Row> twoLevels =
        db.table("node")
            .query()
            .orderBy("id")
            .limit(11)
            .include(Include.of("children").include(Include.of("children")));
    LongSupplier grandchildren =
        () ->
            twoLevels.toList().stream()
                .flatMap(row -> row.getRows("children").stream())
                .mapToLong(child -> child.getRows("children").size())
                .sum();
    assertThat(trips(11 * FAN * FAN, grandchildren)).isLessThan(10);
  }

  private static long trips(long expectedResult, LongSupplier call) {
    long before = CLUSTER.reads();
    assertThat(call.getAsLong()).isEqualTo(expectedResult);
    return CLUSTER.reads() - before;
  }
}
