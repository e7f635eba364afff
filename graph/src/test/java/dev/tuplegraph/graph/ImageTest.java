package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Net.ids;
import static dev.tuplegraph.graph.Net.knowAll;
import static dev.tuplegraph.graph.Net.knows;
import static dev.tuplegraph.graph.Net.person;
import static dev.tuplegraph.graph.Step.out;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.CacheUse;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.report.CacheUseImpl;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageTest {
  @TempDir Path folder;

  private TupleGraph open(StoreOptions options, int people) {
    TupleGraph db = Net.open(folder, options, people);
    Net.images(db).setEager(50);
    return db;
  }

  private static Traversal known(Graph db, int id) {
    return db.traverse(person(id)).out("knows");
  }

  @Test
  void commitsLieOverTheImageAndCostNoRead() {
    try (TupleGraph db = open(StoreOptions.defaults(), 10)) {
      knowAll(db, 0, 1, 0, 2, 1, 3, 2, 4);
      Traversal twoHops = known(db, 0).out("knows");
      assertThat(twoHops.count()).isEqualTo(2);
      knowAll(db, 1, 5);
      db.relation("owes").link(person(0), person(2));
      db.table("person").update(2, Row.of("city", "elsewhere"));
      CacheUse before = db.statistics().caches().get("adjacency");
      assertThat(ids(twoHops)).containsExactly(3, 5, 4);
      assertThat(db.statistics().caches().get("adjacency"))
          .isEqualTo(new CacheUseImpl(before.hits() + 3, before.misses()));
      assertThat(Net.keysReadBesideImage(db, twoHops::count)).isZero();
    }
  }

  @Test
  void aListFromTheImageStillConflictsWithAPhantomLink() {
    try (TupleGraph db = open(StoreOptions.defaults(), 10)) {
      assertThat(known(db, 0).count()).isZero();
      List<Long> seen = new ArrayList<>();
      db.transact(
          tx -> {
            seen.add(known(tx, 0).count());
            if (seen.size() == 1) {
              Threads.elsewhere(() -> knowAll(db, 0, 1));
            }
            return tx.table("person").update(5, Row.of("city", "seen " + seen));
          });
      assertThat(seen).containsExactly(0L, 1L);
    }
  }

  @Test
  void aSnapshotOlderThanTheImageDoesNotSeeIt() {
    try (TupleGraph db = open(StoreOptions.defaults(), 10)) {
      db.snapshot(
          old -> {
            knowAll(db, 0, 1);
            assertThat(known(old, 0).count()).isZero();
            assertThat(known(db, 0).count()).isOne();
            assertThat(known(old, 0).count()).isZero();
            return null;
          });
    }
  }

  @Test
  void aBulkLoadIsSeenThroughTheImage() {
    try (TupleGraph db = open(StoreOptions.defaults(), 10)) {
      assertThat(known(db, 0).count()).isZero();
      db.load(
          LoadOptions.defaults(),
          loader -> loader.link(1, "knows", Map.of("from", person(0), "to", person(1)), Row.of()));
      assertThat(ids(known(db, 0))).containsExactly(1);
    }
  }

  @Test
  void pagesStayWithinTheBudgetWhileAStreamKeepsItsOwnImage() {
    int people = 40_000;
    long cacheBytes = 100_000;
    try (TupleGraph db = open(StoreOptions.defaults().withCacheBytes(cacheBytes), people)) {
      db.transact(
          tx -> IntStream.range(1, people).mapToObj(id -> knows(tx, id - 1, id, 1.0)).toList());
      assertThat(known(db, 0).count()).isOne();
      try (Stream<NodeRef> chain =
          db.traverse(person(0)).repeat(out("knows"), 0, 99).refs().stream()) {
        Iterator<NodeRef> unread = chain.iterator();
        assertThat(unread.next()).isEqualTo(person(0));
        db.table("person").insert(Row.of("id", -1));
        db.compact();
        for (int id = people - 2; id >= 0; id -= 7) {
          assertThat(ids(known(db, id))).containsExactly(id + 1);
          assertThat(Net.images(db).heapBytes()).isBetween(1L, cacheBytes);
        }
        assertThat(Iterators.take(unread, people))
            .isEqualTo(IntStream.range(1, 100).mapToObj(Net::person).toList());
      }
    }
  }

  @Test
  void readersNeverSeeHalfOfACommitWhileWritersMoveLinks() {
    int people = 300;
    try (TupleGraph db = open(StoreOptions.defaults().withCacheBytes(80_000), people)) {
      // Each commit moves both links of the one walk from person 0 to person 1.
      List<Link> walk = new ArrayList<>(List.of(knows(db, 0, 2, 1.0), knows(db, 2, 1, 1.0)));
      AtomicBoolean done = new AtomicBoolean();
      Threads.race(
          4,
          thread -> {
            if (thread > 0) {
              do {
                assertThat(ids(known(db, 0).out("knows").distinct())).containsExactly(1);
              } while (!done.get());
              return;
            }
            try {
              for (int i = 0; i < 600; i++) {
                NodeRef middle = person(2 + i * 7 % (people - 2));
                db.transact(tx -> move(tx.relation("knows"), walk, middle));
                assertThat(known(db, 0).refs().toList()).containsExactly(middle);
              }
            } finally {
              done.set(true);
            }
          });
    }
  }

  private static Optional<Link> move(Relation knows, List<Link> walk, NodeRef middle) {
    knows.setPlayers(walk.get(0).id(), Map.of("to", middle));
    return knows.setPlayers(walk.get(1).id(), Map.of("from", middle));
  }

  @Test
  void theFirstLinksOfAHubDoNotConflictWithANewOneButAllOfThemDo() {
    try (TupleGraph db = open(StoreOptions.defaults(), 10)) {
      db.transact(tx -> IntStream.range(0, 2000).mapToObj(i -> knows(tx, 0, 1, 1.0)).toList());
      assertThat(known(db, 0).count()).isEqualTo(2000);
      assertThat(triesBesideANewLink(db, tx -> known(tx, 0).refs().first())).isOne();
      assertThat(
              triesBesideANewLink(
                  db, tx -> tx.relation("knows").find(Map.of("from", person(0))).first()))
          .isOne();
      assertThat(triesBesideANewLink(db, tx -> known(tx, 0).count())).isEqualTo(2);
    }
  }

  private static int triesBesideANewLink(TupleGraph db, Consumer<Graph> read) {
    AtomicInteger tries = new AtomicInteger();
    db.transact(
        tx -> {
          read.accept(tx);
          if (tries.incrementAndGet() == 1) {
            Threads.elsewhere(() -> knowAll(db, 0, 2));
          }
          return tx.table("person").update(5, Row.of("city", "try " + tries));
        });
    return tries.get();
  }

  @Test
  void aWorkListOnOneHubKeepsItsOrderAndCostsNoNewImage() {
    try (TupleGraph db = open(StoreOptions.defaults(), 10)) {
      Deque<Link> waiting = new ArrayDeque<>();
      db.transact(
          tx ->
              waiting.addAll(
                  IntStream.range(0, 300).mapToObj(i -> knows(tx, 0, i % 10, 1.0)).toList()));
      db.transact(tx -> IntStream.range(0, 20_000).mapToObj(i -> knows(tx, 1, 2, 1.0)).toList());
      assertThat(known(db, 0).count()).isEqualTo(300);
      Net.images(db).setEager(-1);
      Object image = Net.images(db).current();
      for (int round = 0; round < 1000; round++) {
        waiting.add(knows(db, 0, round % 10, 2.0));
        assertThat(db.relation("knows").find(Map.of("from", person(0))).first())
            .contains(waiting.element());
        db.relation("knows").unlink(waiting.remove().id());
      }
      assertThat(Net.images(db).current()).isSameAs(image);
      assertThat(known(db, 0).refs().toList())
          .isEqualTo(waiting.stream().map(link -> link.player("to")).toList());
    }
  }
}
