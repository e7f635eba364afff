package dev.tuplegraph.graph.isolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Statistics;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.damage.StoreImages;
import dev.tuplegraph.graph.isolation.FaultyEngine.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Concurrent histories through entries, tables and traversals are strictly serializable. */
class IsolationTest {
  private static final int ROUND = Seeds.SOAK ? 10_000 : 1500;
  private static final StoreOptions SYNCED = StoreOptions.defaults();
  private static final StoreOptions BUFFERED = SYNCED.withDurability(Durability.BUFFERED);

  @TempDir Path folder;

  @Test
  void onDiskWithSharedSyncs() {
    check("synced", TupleGraph.open(folder, Surface.SCHEMA, SYNCED), 20);
  }

  @Test
  void onDiskWithoutSyncs() {
    check("buffered", TupleGraph.open(folder, Surface.SCHEMA, BUFFERED), 40);
  }

  @Test
  void withTinyCachesAndFrequentFlushes() {
    StoreOptions tiny = BUFFERED.withMemoryBudget(8 << 20).withCacheBytes(64 << 10);
    check("tiny caches", TupleGraph.open(folder, Surface.SCHEMA, tiny), 20);
  }

  @Test
  void inMemory() {
    check("in memory", TupleGraph.inMemory(Surface.SCHEMA), 20);
  }

  private static void check(String name, TupleGraph opened, int soakRounds) {
    Seeds.run(
        seed -> {
          try (TupleGraph db = opened) {
            StoreImages.make(db);
            long checked = 0;
            long writers = 0;
            for (int number = 0; number < (Seeds.SOAK ? soakRounds : 1); number++) {
              List<Observed> history =
                  new Round(db, List.of(Surface.values()), number, ROUND).run(seed);
              checked += history.size();
              writers += history.stream().filter(txn -> !txn.writes().isEmpty()).count();
            }
            Statistics statistics = db.statistics();
            System.out.printf(
                "Isolation, %s, seed %d: %d checked, %d of them wrote, %d conflicts, caches %s%n",
                name, seed, checked, writers, statistics.conflicts(), statistics.caches());
            assertThat(statistics.conflicts()).isPositive();
            assertThat(statistics.caches().get("values").hits()).isPositive();
            assertThat(statistics.caches().get("adjacency").hits()).isPositive();
            assertThat(db.check().problems()).isEmpty();
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "PHANTOMS, KV, missed the write of",
    "PHANTOMS, TABLE, missed the write of",
    "PHANTOMS, EDGES, Cycle|Lost update",
    "UNCHECKED_KEYS, KV, Cycle|Lost update",
    "STALE_SNAPSHOTS, KV, real time",
    "DEAF_CACHES, KV, Cycle|Lost update",
    "DEAF_CACHES, TABLE, Cycle|Lost update",
    "DEAF_CACHES, EDGES, Cycle|Lost update"
  })
  void aPlantedFaultIsCaught(Fault fault, Surface surface, String finding) {
    Function<TupleGraph, Round> rounds = db -> new Round(db, List.of(surface), 0, 400);
    Seeds.run(
        seed ->
            assertThat(FaultyEngine.firstAnomaly(fault, seed, rounds)).containsPattern(finding));
  }

  @Test
  void theCheckerTellsAStaleReadFromAConcurrentOne() {
    Observed writer = new Observed(1, 0, 2, Map.of(7L, 0L), Set.of(7L));
    HistoryChecker.check(List.of(writer, new Observed(2, 1, 3, Map.of(7L, 0L), Set.of())));
    Observed late = new Observed(2, 3, 4, Map.of(7L, 0L), Set.of());
    assertThatThrownBy(() -> HistoryChecker.check(List.of(writer, late)))
        .hasMessageContainingAll("real time", "missed the write of");
    Observed dirty = new Observed(2, 3, 4, Map.of(7L, 9L), Set.of());
    assertThatThrownBy(() -> HistoryChecker.check(List.of(writer, dirty)))
        .hasMessageContaining("uncommitted");
  }
}
