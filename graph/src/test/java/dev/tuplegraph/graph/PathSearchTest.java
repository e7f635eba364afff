package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Net.ids;
import static dev.tuplegraph.graph.Net.knowAll;
import static dev.tuplegraph.graph.Net.knows;
import static dev.tuplegraph.graph.Net.person;
import static dev.tuplegraph.graph.Step.out;
import static dev.tuplegraph.schema.Conditions.gte;
import static dev.tuplegraph.schema.Conditions.lt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.schema.NodeRef;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathSearchTest {
  private static final Step KNOWS = out("knows");
  private static final int PEOPLE = 3000;

  private TupleGraph db;

  @BeforeEach
  void open(@TempDir Path folder) {
    db = Net.open(folder, StoreOptions.defaults(), PEOPLE);
  }

  @AfterEach
  void close() {
    db.close();
  }

  private PathSearch search(int from, int to) {
    return db.traverse(person(from)).pathsTo(person(to), KNOWS);
  }

  private Traversal peopleBelow(int bound) {
    return db.traverse(db.table("person").where(lt("id", bound)));
  }

  @Test
  void theCheapestPathNeedNotHaveTheFewestHops() {
    knows(db, 0, 2, 10.0);
    knows(db, 0, 1, 4.0);
    Link cheaper = knows(db, 0, 1, 0.0);
    Link last = knows(db, 1, 2, 2.5);
    assertThat(ids(search(0, 2).shortest().orElseThrow())).containsExactly(0, 2);
    GraphPath cheapest = search(0, 2).cheapest("km").orElseThrow();
    assertThat(cheapest.cost()).isEqualTo(2.5);
    assertThat(cheapest.links()).extracting(Node::ref).containsExactly(cheaper.ref(), last.ref());
    assertThat(search(2, 0).cheapest("km")).isEmpty();
  }

  @Test
  void aNegativeOrMissingWeightIsAnErrorThatNamesItsLink() {
    Link negative = knows(db, 0, 1, -1.0);
    Link missing = knows(db, 2, 3, null);
    assertThatThrownBy(() -> search(0, 1).cheapest("km"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("km", "-1.0", negative.ref().toString());
    assertThatThrownBy(() -> search(2, 3).cheapest("km"))
        .hasMessageContainingAll("null", missing.ref().toString());
    assertThatThrownBy(() -> search(4, 5).cheapest("note"))
        .hasMessageContaining("must be a number");
    assertThat(db.traverse(person(0)).pathsTo(person(1), KNOWS.where(gte("km", 0))).cheapest("km"))
        .isEmpty();
  }

  @Test
  void aNegativeWeightBeyondTheTargetIsAnErrorUnlessTheStepLeavesItOut() {
    knows(db, 0, 1, 1.0);
    knows(db, 0, 2, 5.0);
    db.transact(tx -> IntStream.range(2, 200).mapToObj(id -> knows(tx, id, id + 1, 0.0)).toList());
    Link negative = knows(db, 200, 1, -10.0);
    PathSearch bounded = db.traverse(person(0)).pathsTo(person(1), KNOWS.where(gte("km", 0)));
    assertThat(
            Net.keysRead(db, () -> assertThat(bounded.cheapest("km").orElseThrow().cost()).isOne()))
        .isLessThan(50);
    assertThatThrownBy(() -> search(0, 1).cheapest("km"))
        .hasMessageContainingAll("-10.0", negative.ref().toString());
  }

  @Test
  void aNodeIsNoHopsFromItselfAndWithinBoundsTheSearch() {
    knowAll(db, 0, 1, 1, 2, 2, 3, 3, 0);
    assertThat(search(0, 0).allShortest().stream().map(Net::ids)).containsExactly(List.of(0));
    assertThat(search(0, 3).within(3).distance()).hasValue(3);
    assertThat(search(0, 3).within(2).distance()).isEmpty();
  }

  @Test
  void aVeryLongPathNeedsNoDeepStack() {
    db.transact(
        tx -> IntStream.range(1, PEOPLE).mapToObj(id -> knows(tx, id - 1, id, 1.0)).toList());
    PathSearch search = search(0, PEOPLE - 1);
    List<Integer> all = IntStream.range(0, PEOPLE).boxed().toList();
    assertThat(ids(search.shortest().orElseThrow())).isEqualTo(all);
    assertThat(search.allShortest().stream().map(Net::ids)).containsExactly(all);
    assertThat(search.cheapest("km").orElseThrow().cost()).isEqualTo(PEOPLE - 1);
  }

  @Test
  void theFirstOfExponentiallyManyShortestPathsComesAtOnce() {
    IntStream.range(0, 60).forEach(id -> knowAll(db, id, id + 1, id, id + 1));
    assertThat(search(0, 60).allShortest().first().orElseThrow().hops()).isEqualTo(60);
  }

  @Test
  void componentsIgnoreDirectionAndNodesOutsideTheTraversal() {
    knowAll(db, 3, 1, 3, 4, 0, 9, 9, 2);
    assertThat(peopleBelow(5).components(KNOWS))
        .containsExactly(
            List.of(person(1), person(3), person(4)), List.of(person(0)), List.of(person(2)));
  }

  @Test
  void pageRankSolvesItsEquations() {
    // With damping 1/2 these give a = 1/6 + c/2, b = 1/6 + a/4 and c = 1/6 + a/4 + b/2.
    knowAll(db, 0, 1, 0, 2, 1, 2, 2, 0, 2, 7);
    Map<NodeRef, Double> ranks = peopleBelow(3).pageRank(KNOWS, 0.5);
    assertThat(ranks.keySet()).containsExactly(person(2), person(0), person(1));
    assertThat(ranks.get(person(0))).isCloseTo(14.0 / 39, within(1e-9));
    assertThat(ranks.get(person(1))).isCloseTo(10.0 / 39, within(1e-9));
    assertThat(ranks.get(person(2))).isCloseTo(15.0 / 39, within(1e-9));
  }

  @Test
  void aNodeWithoutLinksSharesItsRankAmongAll() {
    // a = 1/4 + b/4 and b = 1/4 + a/2 + b/4.
    knowAll(db, 0, 1);
    Map<NodeRef, Double> ranks = peopleBelow(2).pageRank(KNOWS, 0.5);
    assertThat(ranks.get(person(0))).isCloseTo(0.4, within(1e-9));
    assertThat(ranks.get(person(1))).isCloseTo(0.6, within(1e-9));
    assertThat(peopleBelow(0).pageRank(KNOWS, 0.85)).isEmpty();
  }
}
