package dev.tuplegraph.graph.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.FakeClock;
import dev.tuplegraph.core.testing.TempFolder;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class TraversalModelTest {
  private static final int ROUNDS = Boolean.getBoolean("soak") ? 150 : 10;

  /** Ample; so small that lists are evicted and numberings renewed; smaller than one list; off. */
  private static final List<Long> CACHE_BYTES = List.of(16L << 20, 46_000L, 500L, 0L);

  @Property(seed = "20", tries = 6, shrinking = ShrinkingMode.OFF)
  void resultsMatchANaiveEvaluatorAndAreTheSameWithTheCacheOnTinyOrOff(@ForAll long seed) {
    List<List<Object>> logs = CACHE_BYTES.stream().map(bytes -> play(seed, bytes)).toList();
    assertThat(logs).allSatisfy(log -> assertThat(log).isEqualTo(logs.get(0)));
  }

  private static List<Object> play(long seed, long cacheBytes) {
    FakeClock clock = new FakeClock();
    StoreOptions options =
        StoreOptions.defaults()
            .withDurability(Durability.BUFFERED)
            .withClock(clock)
            .withCacheBytes(cacheBytes);
    Random random = new Random(seed);
    List<Object> log = new ArrayList<>();
    try (TempFolder folder = TempFolder.create();
        TupleGraph db = TupleGraph.open(folder.path(), Town.SCHEMA, options)) {
      Town.populate(db, random);
      for (int round = 0; round < ROUNDS; round++) {
        long questions = random.nextLong();
        new RandomQueries(db, new Random(questions), log).run();
        if (random.nextBoolean()) {
          readOldSnapshot(db, random, questions, log);
        } else {
          readOwnWrites(db, random.nextLong(), questions, log);
        }
        clock.advance(Duration.ofSeconds(random.nextInt(600 / ROUNDS + 30)));
        new RandomQueries(db, new Random(questions), log).run();
      }
      assertThat(db.check().problems()).isEmpty();
    }
    return log;
  }

  /** The old and the new state take turns at filling the cache with the same lists. */
  private static void readOldSnapshot(
      TupleGraph db, Random random, long questions, List<Object> log) {
    db.snapshot(
        old -> {
          for (int i = 0; i < 4; i++) {
            Town.change(db, random);
          }
          for (Graph state : random.nextBoolean() ? List.of(db, old) : List.of(old, db)) {
            new RandomQueries(state, new Random(questions), log).run();
          }
          return null;
        });
  }

  private static void readOwnWrites(TupleGraph db, long seed, long questions, List<Object> log) {
    List<Object> lastTry = new ArrayList<>();
    try {
      db.transact(
          tx -> {
            Random random = new Random(seed);
            lastTry.clear();
            for (int i = 0; i < 2; i++) {
              Town.change(tx, random);
              Town.change(tx, random);
              new RandomQueries(tx, new Random(questions), lastTry).run();
            }
            if (random.nextBoolean()) {
              throw new RolledBack();
            }
            return null;
          });
    } catch (RolledBack e) {
      lastTry.add("rolled back");
    }
    log.add(lastTry);
  }

  private static final class RolledBack extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
