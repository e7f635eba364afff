package dev.tuplegraph.ignite.testing;

import static dev.tuplegraph.core.testing.KvFixture.PATIENCE;
import static dev.tuplegraph.core.testing.KvFixture.eventually;
import static dev.tuplegraph.schema.Conditions.eq;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Delivery;
import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.MessageQueue;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.core.Versionstamp;
import dev.tuplegraph.core.Watch;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.testing.FakeClock;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must hold between two clients of one store, which share nothing but the cluster. */
public abstract class TwoClientsContract {
  private static final Key KEY = Key.of("key");
  private static final Schema SCHEMA =
      Schema.builder()
          .table("person", t -> t.generatedId().column("email", Types.STRING).uniqueKey("email"))
          .table(
              "session",
              t -> t.column("id", Types.LONG).primaryKey("id").expireAfter(Duration.ofMinutes(1)))
          .edge("knows", "person", "person")
          .edge("holds", "person", "session")
          .build();

  private final FakeClock clock = new FakeClock();
  private final StoreOptions options = StoreOptions.defaults().withClock(clock);
  private Function<StoreOptions, Engine> store;
  private TupleGraph one;
  private TupleGraph other;

  /** Returns a way to connect clients to one store that holds no data. */
  protected abstract Function<StoreOptions, Engine> emptyStore();

  @BeforeEach
  protected final void openAtTheSameMoment() {
    store = emptyStore();
    TupleGraph[] clients = new TupleGraph[2];
    Threads.race(2, i -> clients[i] = Clients.graph(store.apply(options), SCHEMA, options));
    one = clients[0];
    other = clients[1];
  }

  @AfterEach
  protected final void close() {
    one.close();
    other.close();
  }

  @Test
  protected void eachSeesWhatTheOtherHasJustCommitted() {
    NodeRef ada = person(one, "ada");
    for (int i = 1; i <= 20; i++) {
      TupleGraph writer = i % 2 == 0 ? one : other;
      TupleGraph reader = i % 2 == 0 ? other : one;
      writer.relation("knows").link(ada, ada);
      assertThat(reader.traverse(ada).out("knows").count()).isEqualTo(i);
      writer.table("person").update(ada.key().get(0), Row.of("email", "ada" + i));
      assertThat(reader.table("person").get(ada.key().get(0)).orElseThrow().getString("email"))
          .isEqualTo("ada" + i);
    }
  }

  @Test
  protected void aVersionstampIsAboveThoseOfAClientWhoseClockIsAhead() {
    StoreOptions ahead = StoreOptions.defaults().withClock(() -> clock.instant().plusSeconds(9999));
    try (Kv early = Clients.kv(store.apply(ahead), ahead)) {
      Versionstamp overwritten = early.set(KEY, 1);
      assertThat(one.kv().set(KEY, 2)).isGreaterThan(overwritten);
      clock.advance(Duration.ofSeconds(1));
      Versionstamp deleted = early.set(KEY, 3);
      early.delete(KEY);
      assertThat(other.kv().set(KEY, 4)).isGreaterThan(deleted);
    }
  }

  @Test
  protected void neighbouringKeysAndSumsDoNotConflict() {
    long before = conflicts();
    race(
        (db, i) ->
            db.kv()
                .atomic()
                .check(Entry.absent(Key.of("own", i)))
                .set(Key.of("own", i), i)
                .sum(KEY, 1)
                .commit());
    assertThat(one.kv().get(KEY, U64.class).value()).isEqualTo(U64.of(40));
    assertThat(conflicts()).isEqualTo(before);
  }

  @Test
  protected void aCountedRangeHasNoPhantoms() {
    Selector tickets = Selector.prefix(Key.of("ticket"));
    race((db, i) -> db.kv().transact(tx -> tx.set(Key.of("ticket", tx.count(tickets), i), i)));
    assertThat(one.kv().keys(tickets))
        .extracting(key -> key.parts().get(1))
        .hasSize(40)
        .doesNotHaveDuplicates();
  }

  @Test
  protected void generatedIdsNeverRepeatAndAUniqueValueHasOneOwner() {
    AtomicInteger refused = new AtomicInteger();
    race(
        (db, i) -> {
          try {
            person(db, "shared" + i % 10);
          } catch (ConstraintViolationException e) {
            refused.incrementAndGet();
          }
          person(db, "own" + i);
        });
    assertThat(refused).hasValue(30);
    assertThat(one.table("person").count()).isEqualTo(50);
    assertThat(other.check().problems()).isEmpty();
  }

  @Test
  protected void whatOneWroteExpiresForTheOtherWhichPurgesIt() {
    NodeRef ada = person(one, "ada");
    one.table("session").insert(Row.of("id", 1));
    one.relation("holds").link(ada, NodeRef.of("session", 1));
    one.kv().set(KEY, 1, Duration.ofMinutes(1));
    assertThat(other.traverse(ada).out("holds").count()).isOne();
    one.close();

    clock.advance(Duration.ofMinutes(1));
    assertThat(other.kv().get(KEY, Integer.class).isPresent()).isFalse();
    assertThat(other.traverse(ada).out("holds").count()).isZero();
    eventually(() -> other.kv().count(Selector.prefix(Key.of("EDGES"))) == 0);
    assertThat(other.check().problems()).isEmpty();
  }

  @Test
  protected void eachMessageGoesToOneConsumer() {
    Queue<Integer> handled = new ConcurrentLinkedQueue<>();
    MessageQueue.Handler<Integer> handler = message -> handled.add(message.value());
    try (MessageQueue.Listener first = one.kv().queue("q").listen(Integer.class, 2, handler);
        MessageQueue.Listener second = other.kv().queue("q").listen(Integer.class, 2, handler)) {
      race((db, i) -> db.kv().queue("q").enqueue(i));
      eventually(() -> one.kv().queue("q").depth() == 0 && handled.size() >= 40);
    }
    assertThat(handled).hasSize(40).doesNotHaveDuplicates();
  }

  @Test
  protected void aHeldMessagePassesToTheOtherOnlyWhenItsLeaseEnds() {
    Duration lease = Duration.ofMinutes(1);
    one.kv().queue("q").enqueue(7);
    Delivery<Integer> held = one.kv().queue("q").pull(Integer.class, lease).orElseThrow();
    assertThat(other.kv().queue("q").pull(Integer.class, lease)).isEmpty();

    clock.advance(Duration.ofHours(1));
    Delivery<Integer> taken = other.kv().queue("q").pull(Integer.class, lease).orElseThrow();
    assertThat(held.ack()).isFalse();
    assertThat(taken.ack()).isTrue();
  }

  @Test
  protected void aWatchSeesTheOthersCommits() {
    try (Watch<List<Entry<Integer>>> key = one.kv().watch(List.of(KEY), Integer.class);
        Watch<List<Entry<Integer>>> prefix = one.kv().watchPrefix(Key.of("p"), Integer.class)) {
      assertThat(key.poll(PATIENCE).orElseThrow().get(0).isPresent()).isFalse();
      assertThat(prefix.poll(PATIENCE).orElseThrow()).isEmpty();
      other.kv().atomic().set(KEY, 1).set(Key.of("p", 1), 2).commit();
      assertThat(key.poll(PATIENCE).orElseThrow().get(0).value()).isOne();
      assertThat(prefix.poll(PATIENCE).orElseThrow().get(0).value()).isEqualTo(2);
    }
  }

  @Test
  protected void racingMigratorsApplyAMigrationOnce() {
    one.table("person")
        .insertMany(IntStream.range(0, 1500).mapToObj(i -> Row.of("email", "e" + i)).toList());
    UnaryOperator<Row> mark = row -> row.with("email", row.getString("email") + "!");
    List<Migration> migrations = List.of(Migration.of("mark", up -> up.transform("person", mark)));
    Threads.race(2, i -> (i == 0 ? one : other).migrator().up(migrations));
    assertThat(other.table("person").query().toList())
        .hasSize(1500)
        .allSatisfy(row -> assertThat(row.getString("email")).matches("e\\d+!"));
    assertThat(one.check().problems()).isEmpty();
  }

  @Test
  protected void aClientKeepsUpAnIndexThatTheOtherAdds() {
    Migration addCity =
        Migration.of(
            "city",
            up ->
                up.addColumn("person", "city", Types.STRING, c -> c.defaultValue("Rome"))
                    .addIndex("person", "city"));
    Threads.race(
        2,
        i -> {
          if (i == 0) {
            one.migrator().up(List.of(addCity));
          } else {
            IntStream.range(0, 20).forEach(n -> person(other, "e" + n));
          }
        });
    person(other, "last");
    assertThat(one.table("person").where(eq("city", "Rome")).count()).isEqualTo(21);
    assertThat(other.schema().table("person").indexes()).hasSize(2);
    assertThat(other.check().problems()).isEmpty();
  }

  @Test
  protected void aStoreMovesToAFolderAndBackByExportAndRestore(@TempDir Path folder) {
    NodeRef ada = person(one, "ada");
    one.relation("knows").link(ada, person(other, "eve"));
    one.kv().set(KEY, "x".repeat(10_000));
    try (TupleGraph embedded = TupleGraph.open(folder)) {
      move(other, embedded);
      embedded.relation("knows").link(ada, person(embedded, "bob"));
      close();
      try (TupleGraph back = Clients.graph(emptyStore().apply(options), null, options)) {
        move(embedded, back);
        back.relation("knows").link(ada, person(back, "kim"));
        assertThat(back.traverse(ada).out("knows").rows().toList())
            .extracting(row -> row.getString("email"))
            .containsExactlyInAnyOrder("eve", "bob", "kim");
        assertThat(back.kv().get(KEY, String.class).value()).hasSize(10_000);
        assertThat(back.check().problems()).isEmpty();
      }
    }
  }

  @Test
  protected void aRestoreBeyondTheTransactionLimitNeedsSplitting() {
    IntStream.range(0, 3).forEach(i -> one.kv().set(Key.of("large", i), new byte[30_000]));
    person(one, "ada");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    one.export(out);
    Supplier<InputStream> export = () -> new ByteArrayInputStream(out.toByteArray());
    close();
    StoreOptions small = options.withTransactionLimit(80_000);
    try (TupleGraph db = Clients.graph(emptyStore().apply(small), null, small)) {
      assertThatThrownBy(() -> db.restore(export.get())).hasMessageContaining("withSplitting");
      assertThatThrownBy(() -> db.restore(export.get(), LoadOptions.defaults().withSchema(SCHEMA)))
          .hasMessageContaining("own schema");
      db.restore(export.get(), LoadOptions.defaults().withSplitting(true));
      assertThat(db.kv().count(Selector.prefix(Key.of("large")))).isEqualTo(3);
      assertThat(db.table("person").count()).isOne();
      assertThat(db.check().problems()).isEmpty();
    }
  }

  @Test
  protected void aGeneratedIdSkipsThoseThatTheOtherChoseInItsBlock() {
    long drawn = one.table("person").insert(Row.of("email", "first")).getLong("id");
    other.table("person").insert(Row.of("id", drawn + 1, "email", "chosen"));
    assertThat(one.table("person").insert(Row.of("email", "next")).getLong("id"))
        .isEqualTo(drawn + 2);
  }

  private static void move(TupleGraph from, TupleGraph to) {
    ByteArrayOutputStream export = new ByteArrayOutputStream();
    from.export(export);
    to.restore(new ByteArrayInputStream(export.toByteArray()));
  }

  private static NodeRef person(TupleGraph db, String email) {
    return NodeRef.of("person", db.table("person").insert(Row.of("email", email)).get("id"));
  }

  private long conflicts() {
    return one.statistics().conflicts() + other.statistics().conflicts();
  }

  /** Runs {@code work} for 0 to 39, on two threads of each client. */
  private void race(ObjIntConsumer<TupleGraph> work) {
    Threads.race(
        4,
        thread ->
            IntStream.range(0, 10)
                .forEach(i -> work.accept(thread < 2 ? one : other, 10 * thread + i)));
  }
}
