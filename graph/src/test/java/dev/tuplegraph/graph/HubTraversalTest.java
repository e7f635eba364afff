package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Net.ids;
import static dev.tuplegraph.graph.Net.keysRead;
import static dev.tuplegraph.graph.Net.person;
import static dev.tuplegraph.graph.Step.both;
import static dev.tuplegraph.graph.Step.out;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.isNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Person 0 knows others very many times, and owes two. */
class HubTraversalTest {
  private static final int DEGREE = Boolean.getBoolean("soak") ? 1_000_000 : 12_000;
  private static final int OTHERS = 1000;
  private static final NodeRef HUB = person(0);

  @TempDir static Path folders;

  @BeforeAll
  static void load() {
    for (int degree : List.of(DEGREE, OTHERS)) {
      try (TupleGraph db =
          Net.open(folders.resolve("hub" + degree), StoreOptions.defaults(), OTHERS + 1)) {
        db.load(
            LoadOptions.defaults(),
            loader -> {
              for (int i = 0; i < degree + 2; i++) {
                loader.link(
                    i,
                    i < degree ? "knows" : "owes",
                    Map.of("from", HUB, "to", person(1 + i % OTHERS)),
                    Row.of());
              }
            });
      }
    }
  }

  private static TupleGraph open(int degree, long cacheBytes) {
    return TupleGraph.open(
        folders.resolve("hub" + degree), StoreOptions.defaults().withCacheBytes(cacheBytes));
  }

  @Test
  void listingARareEdgeOrTheFirstTenReadsKeysIndependentOfTheDegree() {
    for (long cacheBytes : List.of(0L, 64L << 20)) {
      List<Long> large = costs(DEGREE, cacheBytes);
      assertThat(large)
          .isEqualTo(costs(OTHERS, cacheBytes))
          .allMatch(keys -> keys > 0 && keys < OTHERS);
    }
  }

  private static List<Long> costs(int degree, long cacheBytes) {
    try (TupleGraph db = open(degree, cacheBytes)) {
      Traversal hub = db.traverse(HUB);
      return List.of(
          keysRead(db, () -> assertThat(ids(hub.out("owes"))).containsExactly(1, 2)),
          keysRead(db, () -> assertThat(hub.out("knows").limit(10).rows().toList()).hasSize(10)),
          keysRead(db, () -> assertThat(hub.onto("knows", "from").refs().first()).isPresent()),
          keysRead(
              db,
              () -> assertThat(hub.repeat(both("knows"), 1, 5).limit(10).count()).isEqualTo(10)),
          keysRead(
              db,
              () -> assertThat(hub.follow(out("knows").where(isNull("km"))).exists()).isTrue()));
    }
  }

  @Test
  void aHubGivesTheSameResultsWhetherItIsStreamedOrCached() {
    List<Integer> all = IntStream.range(0, DEGREE).mapToObj(i -> 1 + i % OTHERS).toList();
    for (long cacheBytes : List.of(0L, 200_000L, 64L << 20)) {
      try (TupleGraph db = open(DEGREE, cacheBytes)) {
        Net.images(db).setEager(0);
        Traversal known = db.traverse(HUB).out("knows");
        Traversal odd = db.traverse(HUB).follow(out("knows").reaching(eq("city", "odd")));
        for (int run = 0; run < 2; run++) {
          assertThat(ids(known.limit(300))).isEqualTo(all.subList(0, 300));
          assertThat(ids(known)).isEqualTo(all);
          assertThat(ids(odd)).isEqualTo(all.stream().filter(id -> id % 2 == 1).toList());
          assertThat(known.distinct().count()).isEqualTo(OTHERS);
        }
      }
    }
  }

  @Test
  void aHubInTheImageTakesNoKeys() {
    try (TupleGraph db = open(DEGREE, 64L << 20)) {
      Net.images(db).setEager(0);
      Traversal known = db.traverse(HUB).out("knows");
      assertThat(known.count()).isEqualTo(DEGREE);
      assertThat(Net.keysReadBesideImage(db, known::count)).isZero();
      assertThat(keysRead(db, known::count)).isGreaterThan(DEGREE);
    }
  }
}
