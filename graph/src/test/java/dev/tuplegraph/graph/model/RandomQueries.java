package dev.tuplegraph.graph.model;

import static dev.tuplegraph.schema.Conditions.gt;
import static dev.tuplegraph.schema.Conditions.lt;
import static dev.tuplegraph.schema.Conditions.ne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.GraphPath;
import dev.tuplegraph.graph.Node;
import dev.tuplegraph.graph.PathSearch;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.model.NaiveGraph.Thing;
import dev.tuplegraph.graph.model.NaiveStep.Walk;
import dev.tuplegraph.schema.NodeRef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs random queries, compares them with the naive evaluator, and logs their exact results. */
final class RandomQueries {
  private static final int MOST_WALKS = 400;

  private final Graph db;
  private final NaiveGraph graph;
  private final Random random;
  private final List<Object> log;

  RandomQueries(Graph db, Random random, List<Object> log) {
    this.db = db;
    this.graph = new NaiveGraph(db);
    this.random = random;
    this.log = log;
  }

  void run() {
    for (int i = 0; i < 3; i++) {
      walks();
    }
    repeats();
    searches();
  }

  private List<Thing> someNodes() {
    List<NodeRef> all =
        graph.refs("person", "guest", "club", random.nextBoolean() ? "meeting" : "friend");
    return random
        .ints(1 + random.nextInt(3), 0, all.size())
        .mapToObj(i -> graph.get(all.get(i)))
        .toList();
  }

  private Traversal from(List<Thing> nodes) {
    return db.traverse(nodes.stream().map(Thing::ref).toList());
  }

  private void walks() {
    List<Thing> starts = someNodes();
    Traversal query = from(starts);
    List<Walk> walks = starts.stream().map(Walk::at).toList();
    for (int left = 1 + random.nextInt(4); left > 0 && walks.size() < MOST_WALKS / 8; left--) {
      NaiveStep step = NaiveStep.random(graph, random, false);
      int kind = random.nextInt(8);
      if (kind == 0) {
        query = query.where(ne("n", 2));
        walks = walks.stream().filter(walk -> walk.end().n() != 2).toList();
      } else if (kind == 1) {
        query = query.repeatWalks(step.step(), 1, 2);
        walks =
            Stream.concat(step.from(walks).stream(), step.from(step.from(walks)).stream()).toList();
      } else if (kind == 2) {
        query = query.union(query.follow(step.step()));
        walks = Stream.concat(walks.stream(), step.from(walks).stream()).toList();
      } else if (kind == 3) {
        query = query.withDegree("d", step.step()).where(lt("d", 3));
        walks = walks.stream().filter(walk -> step.walks().apply(walk.end()).size() < 3).toList();
      } else {
        query = query.follow(step.step());
        walks = step.from(walks);
      }
    }
    compare(query, walks);
  }

  private void compare(Traversal query, List<Walk> walks) {
    List<String> ends = names(query);
    assertThat(sorted(ends))
        .isEqualTo(sorted(walks.stream().map(walk -> walk.end().name()).toList()));
    assertThat(query.count()).isEqualTo(walks.size());
    assertThat(query.exists()).isEqualTo(!walks.isEmpty());
    assertThat(names(query.distinct())).isEqualTo(ends.stream().distinct().toList());
    assertThat(query.distinct().count()).isEqualTo(ends.stream().distinct().count());
    assertThat(names(query.limit(3))).isEqualTo(ends.stream().limit(3).toList());
    assertThat(names(query.orderBy("name").limit(4)))
        .isEqualTo(ends.stream().sorted().limit(4).toList());
    if (walks.size() < MOST_WALKS) {
      assertThat(sorted(texts(query.paths().stream()))).isEqualTo(sorted(walks));
      assertThat(sorted(texts(query.simplePaths().paths().stream())))
          .isEqualTo(sorted(walks.stream().filter(Walk::isSimple).toList()));
    }
    log.add(ends);
  }

  private void repeats() {
    List<Thing> starts = someNodes();
    NaiveStep step = NaiveStep.random(graph, random, false);
    List<Set<Thing>> levels = levels(starts, step, node -> false);
    assertThat(from(starts).levels(step.step()).stream().map(RandomQueries::sorted))
        .containsExactlyElementsOf(
            levels.stream().map(level -> sorted(level.stream().map(Thing::ref).toList())).toList());
    int min = random.nextInt(3);
    List<String> within = names(from(starts).repeat(step.step(), min, min + 1));
    assertThat(sorted(within))
        .isEqualTo(
            sorted(
                levels.stream().skip(min).limit(2).flatMap(Set::stream).map(Thing::name).toList()));
    Stream<Thing> stops =
        levels(starts, step, node -> node.n() > 3).stream()
            .skip(1)
            .flatMap(Set::stream)
            .filter(node -> node.n() > 3);
    assertThat(sorted(names(from(starts).repeatUntil(step.step(), gt("n", 3)))))
        .isEqualTo(sorted(stops.map(Thing::name).toList()));
    log.add(within);
  }

  private static List<Set<Thing>> levels(
      List<Thing> starts, NaiveStep step, Predicate<Thing> stop) {
    List<Set<Thing>> levels = new ArrayList<>();
    Set<Thing> level = new HashSet<>(starts);
    Set<Thing> seen = new HashSet<>(starts);
    while (!level.isEmpty()) {
      levels.add(level);
      level =
          level.stream()
              .filter(node -> levels.size() == 1 || !stop.test(node))
              .flatMap(node -> step.walks().apply(node).stream())
              .map(Walk::end)
              .filter(seen::add)
              .collect(Collectors.toSet());
    }
    return levels;
  }

  private void searches() {
    List<Thing> starts = someNodes();
    List<Thing> targets = someNodes();
    boolean weighable = random.nextBoolean();
    NaiveStep step = NaiveStep.random(graph, random, weighable);
    PathSearch search = from(starts).pathsTo(from(targets), step.step());
    List<Set<Thing>> levels = levels(starts, step, node -> false);
    OptionalInt distance =
        IntStream.range(0, levels.size())
            .filter(i -> !Collections.disjoint(levels.get(i), targets))
            .findFirst();
    List<Walk> walks = levels.get(0).stream().map(Walk::at).toList();
    for (Set<Thing> level : levels.subList(1, 1 + distance.orElse(0))) {
      walks = step.from(walks).stream().filter(walk -> level.contains(walk.end())).toList();
    }
    List<String> shortest =
        sorted(walks.stream().filter(walk -> targets.contains(walk.end())).toList());
    assertThat(search.distance()).isEqualTo(distance);
    assertThat(sorted(texts(search.allShortest().stream()))).isEqualTo(shortest);
    List<String> one = texts(search.shortest().stream());
    assertThat(one).hasSize(Math.min(1, shortest.size())).allMatch(shortest::contains);
    log.add(one);
    if (weighable) {
      Optional<GraphPath> cheapest = search.cheapest("n");
      assertThat(cheapest.map(path -> (long) path.cost()))
          .isEqualTo(leastCost(starts, targets, step));
      cheapest.ifPresent(
          path ->
              assertThat(path.links().stream().mapToDouble(link -> link.row().getLong("n")).sum())
                  .isEqualTo(path.cost()));
      log.add(texts(cheapest.stream()));
    }
  }

  /** Relaxes every link until nothing changes. */
  private static Optional<Long> leastCost(List<Thing> starts, List<Thing> targets, NaiveStep step) {
    Map<Thing, Long> costs = new HashMap<>();
    starts.forEach(start -> costs.put(start, 0L));
    Map<Thing, Long> before = Map.of();
    while (!before.equals(costs)) {
      before = Map.copyOf(costs);
      before.forEach(
          (node, cost) ->
              step.walks()
                  .apply(node)
                  .forEach(walk -> costs.merge(walk.end(), cost + walk.cost(), Math::min)));
    }
    return targets.stream().map(costs::get).filter(Objects::nonNull).min(Long::compare);
  }

  private static List<String> names(Traversal query) {
    return query.select("name").stream().map(row -> row.getString("name")).toList();
  }

  private static List<String> texts(Stream<GraphPath> paths) {
    return paths.map(path -> names(path.nodes()) + " " + names(path.links())).toList();
  }

  private static List<String> names(List<Node> nodes) {
    return nodes.stream().map(node -> node.row().getString("name")).toList();
  }

  private static List<String> sorted(List<?> values) {
    return values.stream().map(Object::toString).sorted().toList();
  }
}
