package dev.tuplegraph.language.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.language.TextQuery;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random patterns give what a search by brute force gives, with and without indexes, the image and
 * spilling.
 */
class MatchOracleTest {
  private static final int WORLDS = Seeds.SOAK ? 200 : 6;
  private static final int QUERIES = 250;

  @TempDir Path folder;

  @Test
  void randomQueriesGiveTheRowsOfANaiveSearch() {
    Seeds.run(
        seed -> {
          int withRows = 0;
          for (int i = 0; i < WORLDS; i++) {
            withRows += ask(new Random(seed + i), folder.resolve("store" + i));
          }
          assertThat(withRows).isGreaterThan(WORLDS * QUERIES / 4);
        });
  }

  /** Returns how many of the queries matched something. */
  private static int ask(Random random, Path store) {
    World world = new World(random);
    int withRows = 0;
    try (TupleGraph plain = world.into(TupleGraph.inMemory(World.schema(false)));
        TupleGraph imaged =
            world.into(TupleGraph.open(store, World.schema(random.nextBoolean())))) {
      ((ScopedGraph) imaged).runner().engine().images().setEager(0);
      ((ScopedGraph) plain).runner().engine().setWorkingBytes(4096);
      for (int i = 0; i < QUERIES; i++) {
        RandomQuery query = new RandomQuery(random, world);
        if (!query.tooLarge) {
          check(plain, query);
          check(imaged, query);
          withRows +=
              query.expected.isEmpty() || query.expected.equals(List.of(List.of(0L))) ? 0 : 1;
        }
      }
    }
    return withRows;
  }

  private static void check(TupleGraph db, RandomQuery query) {
    TextQuery text = TextQuery.of(db, query.text.toString());
    try {
      List<List<Object>> rows =
          text.toList().stream()
              .<List<Object>>map(row -> new ArrayList<>(row.toMap().values()))
              .toList();
      assertThat(counted(rows)).isEqualTo(counted(query.expected));
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(query.text + "\n" + text.explain() + "\n" + e, e);
    }
  }

  private static Map<String, Long> counted(List<List<Object>> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(String::valueOf, TreeMap::new, Collectors.counting()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " DESC"})
  void nullIsTheGreatestValueAlsoWhereAnIndexGivesTheOrder(String direction) {
    for (int seed = 0; seed < 20; seed++) {
      World world = new World(new Random(seed));
      Comparator<Long> ascending = Comparator.nullsLast(Comparator.naturalOrder());
      List<Long> expected =
          world.vertices.stream()
              .filter(each -> each.has("A"))
              .sorted(
                  Comparator.comparing(
                          World.Vertex::v, direction.isEmpty() ? ascending : ascending.reversed())
                      .thenComparing(World.Vertex::uid))
              .map(World.Vertex::uid)
              .toList();
      try (TupleGraph db = world.into(TupleGraph.inMemory(World.schema(true)))) {
        TextQuery query =
            TextQuery.of(
                    db, "MATCH (a:A) RETURN a.uid ORDER BY a.v" + direction + ", a.uid LIMIT $n")
                .with("n", 1 + seed % 5);
        assertThat(query.explain()).contains("index");
        assertThat(query.toList())
            .extracting(row -> row.get(0))
            .isEqualTo(expected.subList(0, 1 + seed % 5));
      }
    }
  }
}
