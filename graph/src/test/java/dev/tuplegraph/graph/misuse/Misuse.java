package dev.tuplegraph.graph.misuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.AtomicOperation;
import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.MessageQueue;
import dev.tuplegraph.core.Watch;
import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.testing.Eventually;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.CancelledException;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Scenarios that could crash a JVM, hang it or leak; see {@link MisuseTest}. */
public final class Misuse {
  private static final int ROUNDS = Seeds.SOAK ? 300 : 6;

  private final Path folder;
  private final Random random;

  public Misuse(Path folder, Random random) {
    this.folder = folder;
    this.random = random;
  }

  private void withStore(Consumer<TupleGraph> use) {
    try (TupleGraph db = Village.open(folder, Durability.values()[random.nextInt(2)])) {
      use.accept(db);
    }
    Eventually.passes(() -> Leaks.assertNothingIsLeft(folder));
  }

  private static void assertClosed(Runnable call) {
    assertThatThrownBy(call::run).isInstanceOf(ClosedException.class);
  }

  public void closingUnderEveryKindOfCallEndsEachWithAClearError() {
    AtomicLong acknowledged = new AtomicLong();
    for (int round = 0; round < ROUNDS; round++) {
      withStore(db -> closeUnderLoad(db, acknowledged));
      withStore(
          db ->
              assertThat(db.kv().get(Key.of("count"), Long.class).value())
                  .as("commits stored, against those that returned")
                  .isEqualTo(acknowledged.get()));
    }
  }

  private void closeUnderLoad(TupleGraph db, AtomicLong acknowledged) {
    Kv kv = db.kv();
    Runnable count =
        () -> {
          kv.atomic().sum(Key.of("count"), 1).commit();
          acknowledged.incrementAndGet();
        };
    count.run();
    List<Runnable> calls = new ArrayList<>(Village.calls(db));
    calls.addAll(List.of(count, count, count, db::statistics, db::check));
    kv.queue("work").listen(Integer.class, 2, message -> kv.set(Key.of("handled"), 1));
    Watch<?> keys = kv.watch(List.of(Key.of("count")), Long.class);
    Watch<?> prefix = kv.watchPrefix(Key.of("note"), Integer.class);
    List<CompletableFuture<?>> running = new ArrayList<>();
    for (Watch<?> watch : List.of(keys, prefix, db.table("person").watch(3))) {
      running.add(Threads.start(() -> watch.forEach(event -> {})));
    }
    CountDownLatch busy = new CountDownLatch(random.nextInt(300));
    for (Runnable call : calls) {
      Runnable loop =
          () -> {
            while (true) {
              busy.countDown();
              call.run();
            }
          };
      running.add(Threads.start(() -> assertClosed(loop)));
    }
    Eventually.passes(() -> assertThat(busy.getCount()).isZero());
    Threads.race(2, closer -> db.close());
    running.forEach(Threads::await);
  }

  public void everyUseAfterClosingIsRefused() {
    withStore(
        db -> {
          List<Runnable> calls = Village.calls(db);
          List<Iterator<?>> streams = Village.begunStreams(db);
          calls.forEach(Runnable::run);
          db.close();
          calls.forEach(Misuse::assertClosed);
          streams.forEach(rest -> assertEndsWholeOrClosed(rest));
          assertClosed(db::statistics);
          assertClosed(() -> db.backup(folder.resolve("backup")));
          assertClosed(() -> db.kv().queue("work").listen(Integer.class, 1, message -> {}));
          assertClosed(() -> db.table("person").watch(1).poll(Duration.ZERO));
        });
  }

  /** What a stream has already fetched it may still hand out. */
  private static void assertEndsWholeOrClosed(Iterator<?> rest) {
    AtomicInteger seen = new AtomicInteger(1);
    try {
      rest.forEachRemaining(each -> seen.incrementAndGet());
      assertThat(seen).hasValue(Village.PEOPLE);
    } catch (ClosedException e) {
      assertThat(seen).hasValueLessThanOrEqualTo(Village.PEOPLE);
    }
  }

  public void aTransactionThatEscapesItsCallIsRefused() {
    withStore(
        db -> {
          db.transact(Village::calls).forEach(Misuse::assertClosed);
          db.snapshot(Village::begunStreams).forEach(Misuse::assertEndsWholeOrClosed);
          Leaks.assertNoSnapshotIsHeld(db);
        });
  }

  public void closingFromInsideACallbackDoesNotHang() {
    withStore(
        db ->
            assertClosed(
                () ->
                    db.transact(
                        tx -> {
                          tx.kv().set(Key.of("never"), 1);
                          db.close();
                          return null;
                        })));
    withStore(
        db -> {
          assertThat(db.kv().get(Key.of("never"), Object.class).isPresent()).isFalse();
          CompletableFuture<Void> closed = new CompletableFuture<>();
          db.kv().queue("work").enqueue(1);
          db.kv()
              .queue("work")
              .listen(
                  Integer.class,
                  1,
                  message -> {
                    db.close();
                    closed.complete(null);
                  });
          Threads.await(closed);
        });
  }

  public void anInterruptedThreadFinishesOrIsCancelledAndKeepsItsFlag() {
    Runnable interrupted =
        () -> {
          Thread.currentThread().interrupt();
          try (TupleGraph db = Village.open(folder, Durability.SYNCED)) {
            Village.calls(db).forEach(Misuse::runUnlessCancelled);
            db.backup(folder.resolveSibling(folder.getFileName() + ".backup"));
          }
          assertThat(Thread.interrupted()).isTrue();
        };
    Threads.elsewhere(interrupted);
    withStore(db -> Village.calls(db).forEach(Runnable::run));
  }

  private static void runUnlessCancelled(Runnable call) {
    try {
      call.run();
    } catch (CancelledException e) {
      assertThat(e).hasMessageContaining("interrupt");
    }
  }

  public void aHailOfInterruptsHarmsNothing() {
    withStore(
        db -> {
          Set<Thread> workers = ConcurrentHashMap.newKeySet();
          CompletableFuture<?> done =
              Threads.start(
                  () ->
                      Threads.race(
                          3,
                          worker -> {
                            workers.add(Thread.currentThread());
                            for (int round = 0; round < ROUNDS; round++) {
                              for (Runnable call : Village.calls(db)) {
                                Thread.interrupted();
                                runUnlessCancelled(call);
                              }
                            }
                          }));
          while (!done.isDone()) {
            workers.forEach(Thread::interrupt);
            LockSupport.parkNanos(random.nextInt(1_000_000));
          }
          Threads.await(done);
          assertHealthy(db);
        });
  }

  public void abandonedStreamsLetGoOfTheirSnapshots() {
    withStore(
        db -> {
          List<Object> held = new ArrayList<>();
          for (int i = 0; i < 20; i++) {
            held.add(Village.begunStreams(db));
            db.kv().set(Key.of("moment"), i);
          }
          assertThat(db.statistics().sizes().get("snapshots")).isGreaterThan(20);
          held.clear();
          Eventually.passes(
              () -> {
                System.gc();
                Leaks.assertNoSnapshotIsHeld(db);
              });
        });
  }

  public void aTransactionLeftOpenStopsNeitherWritersNorClosing() {
    CompletableFuture<Void> never = new CompletableFuture<>();
    List<CompletableFuture<?>> stuck = new ArrayList<>();
    withStore(
        db -> {
          CompletableFuture<Void> begun = new CompletableFuture<>();
          Function<Transaction, Object> work =
              tx -> {
                tx.table("person").increment(3, "age", 1);
                begun.complete(null);
                never.join();
                return tx.table("person").count();
              };
          stuck.add(Threads.start(() -> assertClosed(() -> db.transact(work))));
          Threads.await(begun);
          // These keys add up to more than the child's heap, so the record of commits must forget.
          String padding = "x".repeat(8000);
          for (int i = 0; i < 20_000; i += 100) {
            AtomicOperation deletes = db.kv().atomic();
            IntStream.range(i, i + 100).forEach(n -> deletes.delete(Key.of(n, padding)));
            deletes.commit();
          }
          Village.calls(db).forEach(Runnable::run);
        });
    never.complete(null);
    stuck.forEach(Threads::await);
  }

  public void callbacksThatThrowLeaveNoTrace() {
    withStore(
        db -> {
          for (Throwable thrown :
              List.of(new IllegalStateException(), new StackOverflowError(), new IOException())) {
            Function<Transaction, Object> work =
                tx -> {
                  tx.table("person").delete(0);
                  return sneak(thrown);
                };
            assertThatThrownBy(() -> db.transact(work)).isSameAs(thrown);
            assertThatThrownBy(() -> db.snapshot(tx -> sneak(thrown))).isSameAs(thrown);
            assertThatThrownBy(() -> db.load(LoadOptions.defaults(), loader -> sneak(thrown)))
                .isSameAs(thrown);
            assertThatThrownBy(
                    () ->
                        db.traverse(Village.HUB)
                            .out("knows")
                            .cancelWhen(() -> sneak(thrown))
                            .rows()
                            .toList())
                .isSameAs(thrown);
            assertHandlerIsTriedAgain(db.kv().queue(thrown.getClass().getName()), thrown);
          }
          assertHealthy(db);
        });
  }

  private static void assertHandlerIsTriedAgain(MessageQueue queue, Throwable thrown) {
    AtomicInteger tries = new AtomicInteger();
    queue.enqueue(1);
    try (MessageQueue.Listener listener =
        queue.listen(
            Integer.class,
            1,
            message -> {
              if (tries.incrementAndGet() == 1) {
                sneak(thrown);
              }
            })) {
      Eventually.passes(() -> assertThat(queue.depth()).isZero());
    }
    assertThat(tries).hasValue(2);
  }

  @SuppressWarnings("unchecked")
  private static <T, E extends Throwable> T sneak(Throwable thrown) throws E {
    throw (E) thrown;
  }

  public void theHarnessCatchesALeakedSnapshotThreadOrFile() {
    withStore(
        db -> {
          ScopedKv.scopeOf(db.kv()).store().engine().begin(Mode.READ_ONLY);
          db.kv().set(Key.of("later"), 1);
          assertThatThrownBy(() -> Leaks.assertNoSnapshotIsHeld(db))
              .hasMessageContaining("snapshots");
          assertThatThrownBy(() -> Leaks.assertNoFileIsOpen(folder))
              .hasMessageContaining("open files");
          db.kv().queue("work").listen(Integer.class, 1, message -> {});
          assertThatThrownBy(Leaks::assertNoThreadIsLeft).hasMessageContaining("threads");
        });
  }

  static void assertHealthy(TupleGraph db) {
    Village.calls(db).forEach(Runnable::run);
    assertThat(db.check().problems()).isEmpty();
    Eventually.passes(() -> Leaks.assertNoSnapshotIsHeld(db));
  }
}
