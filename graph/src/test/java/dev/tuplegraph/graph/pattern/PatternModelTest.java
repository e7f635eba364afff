package dev.tuplegraph.graph.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.TempFolder;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Matches;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class PatternModelTest {
  private static final int ROUNDS = Boolean.getBoolean("soak") ? 100 : 15;
  private static final int MOST_MATCHES = 3000;

  /** Half the patterns run inside the transaction that has just written. */
  @Property(seed = "5", tries = 30, shrinking = ShrinkingMode.OFF)
  void agreesWithANaiveEvaluatorUnderWrites(@ForAll long seed) {
    Random random = new Random(seed);
    StoreOptions options =
        random.nextInt(3) == 0
            ? StoreOptions.defaults().withCacheBytes(0)
            : StoreOptions.defaults();
    try (TempFolder folder = TempFolder.create();
        TupleGraph db =
            TupleGraph.open(
                folder.path(), ModelGraph.SCHEMA, options.withDurability(Durability.BUFFERED))) {
      ModelGraph graph = new ModelGraph(random, db);
      for (int round = 0; round < ROUNDS; round++) {
        db.transact(
            tx -> {
              graph.write(tx);
              compare(tx, new RandomPattern(random, graph, Set.of(), 2));
              return null;
            });
        compare(db, new RandomPattern(random, graph, Set.of(), 2));
      }
    }
  }

  private static void compare(Graph db, RandomPattern random) {
    Matches matches = db.match(random.pattern());
    // The naive evaluator would take too long over the rare pattern that is a huge product.
    if (matches.limit(MOST_MATCHES).count() == MOST_MATCHES) {
      return;
    }
    List<Map<String, NodeRef>> expected = random.extend(Map.of());
    Supplier<String> about = () -> random.pattern() + "\n" + matches.explain();
    assertThat(tally(matches.stream().map(Row::toMap)))
        .as(about)
        .isEqualTo(tally(expected.stream()));
    assertThat(matches.count()).as(about).isEqualTo(expected.size());
  }

  private static Map<Object, Long> tally(Stream<?> matches) {
    return matches.collect(Collectors.groupingBy(match -> match, Collectors.counting()));
  }
}
