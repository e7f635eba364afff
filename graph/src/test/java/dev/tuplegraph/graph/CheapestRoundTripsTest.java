package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Net.person;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.core.testing.ReadCounter;
import dev.tuplegraph.graph.internal.db.OpenGraph;
import dev.tuplegraph.schema.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On an engine that caches nothing, as on a cluster, a weighted search reads by frontier. */
class CheapestRoundTripsTest {
  private static final int PEOPLE = 600;

  private record Road(int from, int to, double km) {}

  @Test
  void findsTheCostsOfBellmanFordInFarFewerReadsThanNodes() {
    Random random = new Random(3);
    // Person 0 is a hub, whose list takes more than one page.
    List<Road> roads =
        IntStream.range(0, 5 * PEOPLE)
            .mapToObj(
                i ->
                    new Road(
                        i < 300 ? 0 : random.nextInt(PEOPLE),
                        random.nextInt(PEOPLE),
                        random.nextInt(100)))
            .toList();
    double[] costs = new double[PEOPLE];
    Arrays.fill(costs, 1, PEOPLE, Double.POSITIVE_INFINITY);
    for (int round = 0; round < PEOPLE; round++) {
      roads.forEach(road -> costs[road.to] = Math.min(costs[road.to], costs[road.from] + road.km));
    }
    StoreOptions options = StoreOptions.defaults();
    AtomicInteger reads = new AtomicInteger();
    try (Engine engine = Engines.inMemory(options);
        TupleGraph db =
            OpenGraph.open(ReadCounter.clientOf(engine, reads), Net.SCHEMA, List.of(), options)) {
      db.table("person")
          .insertMany(IntStream.range(0, PEOPLE).mapToObj(id -> Row.of("id", id)).toList());
      db.transact(
          tx -> roads.stream().map(road -> Net.knows(tx, road.from, road.to, road.km)).toList());
      for (int to = 1; to < PEOPLE; to += 40) {
        reads.set(0);
        PathSearch search = db.traverse(person(0)).pathsTo(person(to), Step.out("knows"));
        assertThat(search.cheapest("km").map(GraphPath::cost).orElse(Double.POSITIVE_INFINITY))
            .isEqualTo(costs[to]);
        assertThat(reads.get()).isBetween(3, 60);
      }
    }
  }
}
