package dev.tuplegraph.ignite.cluster;

import static dev.tuplegraph.core.testing.KvFixture.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs last, because the shared cluster has two nodes afterwards. */
@Tag(TestCluster.TAG)
@Order(Integer.MAX_VALUE)
class NodeLossTest {
  private static final int COMMITS_PER_PHASE = 40;

  @Test
  void noAcknowledgedWriteIsLostOrRepeatedWhenANodeIsKilled(@TempDir Path scratch) {
    TestCluster cluster = TestCluster.get();
    String location = cluster.emptyStore();
    List<Queue<String>> acknowledged =
        List.of(new ConcurrentLinkedQueue<>(), new ConcurrentLinkedQueue<>());
    try (TupleGraph db = TupleGraph.open(location, Racer.SCHEMA);
        ChildJvm.Running one = new ChildJvm(scratch, Racer.class).start(location, 0);
        ChildJvm.Running other = new ChildJvm(scratch, Racer.class).start(location, 1)) {
      List<CompletableFuture<Void>> racers =
          List.of(follow(one, acknowledged.get(0)), follow(other, acknowledged.get(1)));
      awaitProgress(acknowledged, racers);
      cluster.kill(0);
      awaitProgress(acknowledged, racers);
      db.kv().set(Racer.STOP, true);
      racers.forEach(Threads::await);

      List<String> journal = new ArrayList<>();
      for (int racer = 0; racer < 2; racer++) {
        List<String> own = journal(db, racer);
        assertThat(own).containsExactlyElementsOf(acknowledged.get(racer));
        journal.addAll(own);
      }
      assertThat(db.kv().get(Racer.COMMITS, U64.class).value()).isEqualTo(U64.of(journal.size()));
      assertHoldsExactly(db, journal);
      assertThat(db.check().problems()).isEmpty();
    }
  }

  private static CompletableFuture<Void> follow(
      ChildJvm.Running racer, Queue<String> acknowledged) {
    return Threads.start(
        () -> {
          StringBuilder rest = new StringBuilder();
          for (String line = racer.readLine(); line != null; line = racer.readLine()) {
            if (line.matches("(insert|delete|link)[ \\d]+")) {
              acknowledged.add(line);
            } else {
              rest.append(line).append('\n');
            }
          }
          assertThatCode(racer::finish).as(rest.toString()).doesNotThrowAnyException();
        });
  }

  private static void awaitProgress(
      List<Queue<String>> acknowledged, List<CompletableFuture<Void>> racers) {
    List<Integer> before = acknowledged.stream().map(Queue::size).toList();
    for (int i = 0; i < racers.size(); i++) {
      int racer = i;
      for (int more = 1; more <= COMMITS_PER_PHASE; more++) {
        int wanted = before.get(racer) + more;
        eventually(() -> racers.get(racer).isDone() || acknowledged.get(racer).size() >= wanted);
      }
      racers.get(racer).getNow(null);
    }
  }

  private static List<String> journal(TupleGraph db, int racer) {
    List<String> journal = new ArrayList<>();
    db.kv()
        .list(Selector.prefix(Key.of("journal", String.valueOf(racer))), String.class)
        .forEach(entry -> journal.add(entry.value()));
    return journal;
  }

  /** People who were inserted and not deleted remain, with all the links between them. */
  private static void assertHoldsExactly(TupleGraph db, List<String> journal) {
    assertThat(journal).doesNotHaveDuplicates();
    Set<String> alive = new HashSet<>(arguments(journal, "insert "));
    assertThat(alive).containsAll(arguments(journal, "delete "));
    arguments(journal, "delete ").forEach(alive::remove);
    List<Row> people = db.table("person").query().toList();
    assertThat(people).extracting(row -> row.getString("email")).doesNotHaveDuplicates();
    assertThat(people).extracting(row -> "" + row.get("id")).hasSameElementsAs(alive);

    List<String> links =
        arguments(journal, "link ").stream()
            .filter(link -> alive.containsAll(List.of(link.split(" ")).subList(0, 2)))
            .toList();
    assertThat(db.relation("knows").query().toList())
        .extracting(link -> id(link, "from") + " " + id(link, "to") + " " + link.id())
        .containsExactlyInAnyOrderElementsOf(links);
  }

  private static Object id(Link link, String role) {
    return link.player(role).key().get(0);
  }

  private static List<String> arguments(List<String> journal, String action) {
    List<String> found =
        journal.stream()
            .filter(line -> line.startsWith(action))
            .map(line -> line.substring(action.length()))
            .toList();
    assertThat(found).as(action).isNotEmpty();
    return found;
  }
}
