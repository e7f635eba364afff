package dev.tuplegraph.graph.crash;

import static dev.tuplegraph.schema.Conditions.eq;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Message;
import dev.tuplegraph.core.MessageQueue;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.damage.StoreImages;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares a reopened store with what its writers were promised and with their models. */
final class Audit {
  private Audit() {}

  static void run(TupleGraph db, long seed, Promises promises, boolean mayLoseLatest) {
    Images images = StoreImages.of(db);
    if (images.current() != null) {
      assertThat(db.check().problems()).as("the check of the stored image").isEmpty();
      List<Set<String>> throughImage = List.of(facts(db), walks(db));
      images.drop();
      assertThat(throughImage)
          .as("answers from the stored image")
          .isEqualTo(List.of(facts(db), walks(db)));
    }
    boolean created = !db.schema().tables().isEmpty();
    int[] found =
        IntStream.range(0, Script.LANES)
            .map(lane -> created ? Script.progress(db, lane) : 0)
            .toArray();
    if (mayLoseLatest) {
      promises.forgive(found);
    }
    List<Script> scripts = new ArrayList<>();
    for (int lane = 0; lane < Script.LANES; lane++) {
      assertThat(promises.commits.get(lane).tailMap(found[lane], false).keySet())
          .as("acknowledged commits of lane %d are lost", lane)
          .isEmpty();
      scripts.add(new Script(seed, lane, found[lane]));
    }
    if (created) {
      Set<String> expected = new HashSet<>();
      scripts.forEach(script -> expected.addAll(script.facts()));
      expected.add("total " + scripts.stream().mapToLong(Script::sums).sum());
      Set<String> stored = facts(db);
      assertThat(without(expected, stored)).as("part of a commit is missing").isEmpty();
      assertThat(without(stored, expected)).as("part of a commit is there alone").isEmpty();
      checkStamps(db, promises);
      checkQueue(db.kv().queue(Script.QUEUE), scripts, promises);
      checkIndex(db, promises);
      checkNewImage(db, stored);
    }
    assertThat(db.check().problems()).as("the integrity check").isEmpty();
  }

  private static Set<String> facts(TupleGraph db) {
    Set<String> facts = new HashSet<>();
    addRows(facts, db, "step", "lane", "n");
    addRows(facts, db, "person", "name", "score");
    addRows(facts, db, "note", "text", "author");
    for (Link link : db.relation("meeting").query().toList()) {
      facts.add(
          "meeting "
              + link.columns().get("text")
              + " "
              + link.player("host").key().get(0)
              + " "
              + link.player("guest").key().get(0));
    }
    for (Entry<byte[]> entry : db.kv().list(Selector.prefix(Key.of("entries")), byte[].class)) {
      facts.add("entry " + entry.key() + " " + Arrays.hashCode(entry.value()));
    }
    facts.add("total " + db.kv().get(Script.TOTAL, Long.class).orElse(0L));
    return facts;
  }

  /** Where the lists of each role and foreign key lead. */
  private static Set<String> walks(TupleGraph db) {
    Traversal people = db.traverse(db.table("person").query());
    return Stream.of(
            people.via("meeting", "host", "guest"),
            people.via("meeting", "guest", "host"),
            people.in("note.person"),
            db.traverse(Script.CLUB).via("meeting", "club", "guest"))
        .flatMap(walk -> walk.paths().toList().stream())
        .map(path -> path.nodes().toString())
        .collect(Collectors.toSet());
  }

  private static void checkNewImage(TupleGraph db, Set<String> facts) {
    StoreImages.of(db).drop();
    Set<String> walks = walks(db);
    StoreImages.make(db);
    assertThat(facts(db)).as("facts from a new image").isEqualTo(facts);
    assertThat(walks(db)).as("walks in a new image").isEqualTo(walks);
  }

  private static void addRows(
      Set<String> facts, TupleGraph db, String table, String first, String second) {
    for (Row row : db.table(table).query().toList()) {
      facts.add(table + " " + row.get(first) + " " + row.get(second));
    }
  }

  private static void checkStamps(TupleGraph db, Promises promises) {
    Table<Row> steps = db.table("step");
    for (Row step : steps.query().toList()) {
      Promises.Commit commit = promises.commits.get(step.getInt("lane")).get(step.getInt("n"));
      if (commit != null) {
        assertThat(steps.getVersioned(step).orElseThrow().versionstamp())
            .as("the versionstamp of %s", step)
            .isEqualTo(commit.stamp());
      }
    }
  }

  private static void checkQueue(MessageQueue queue, List<Script> scripts, Promises promises) {
    Set<String> sent = new HashSet<>();
    scripts.forEach(script -> sent.addAll(script.messages()));
    List<String> waiting =
        queue.peek(sent.size() + 1, String.class).stream().map(Message::value).toList();
    assertThat(waiting).doesNotHaveDuplicates().hasSize((int) queue.depth());
    Set<String> there = Set.copyOf(waiting);
    assertThat(without(without(sent, promises.taking), there)).as("lost messages").isEmpty();
    assertThat(without(there, without(sent, promises.taken)))
        .as("messages never sent, or already taken")
        .isEmpty();
  }

  /** A migration that the kill cut short is finished first. */
  private static void checkIndex(TupleGraph db, Promises promises) {
    int migrated = Script.migrated(db);
    assertThat(migrated).as("migrations applied").isGreaterThanOrEqualTo(promises.migrations);
    db.migrator().up(Script.migrations(migrated));
    boolean indexed = migrated % 2 == 1;
    assertThat(db.table("person").where(eq("city", 1)).explain().contains("person_by_city"))
        .as("the index is used after %d migrations", migrated)
        .isEqualTo(indexed);
    assertThat(db.kv().count(Selector.prefix(Key.of("person_by_city"))))
        .as("index entries after %d migrations", migrated)
        .isEqualTo(indexed ? db.table("person").count() : 0);
  }

  private static Set<String> without(Set<String> all, Set<String> some) {
    Set<String> rest = new HashSet<>(all);
    rest.removeAll(some);
    return rest;
  }
}
