package dev.tuplegraph.core.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.engine.CommitFeed.Listener;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.memory.MemoryStorage;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.core.testing.Eventually;
import dev.tuplegraph.core.testing.ForwardingStorage;
import dev.tuplegraph.core.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The order of writing, syncing, showing and closing, on a storage that the test holds up. */
class LocalEngineTest {
  private static final Key KEY = Key.of("k");

  private final AtomicInteger syncs = new AtomicInteger();
  private volatile Runnable duringSync = () -> {};
  private volatile Runnable duringWrite = () -> {};
  private volatile boolean storageClosed;

  private final Kv kv =
      new ForwardingStorage(new MemoryStorage()) {
        @Override
        public void write(List<KeyRange> cleared, List<Change> changes) {
          duringWrite.run();
          super.write(cleared, changes);
        }

        @Override
        public void sync() {
          syncs.incrementAndGet();
          duringSync.run();
          if (storageClosed) {
            throw new ClosedException("The store is closed");
          }
        }

        @Override
        public void close() {
          storageClosed = true;
        }
      }.openKv(StoreOptions.defaults());
  private final Store store = ScopedKv.scopeOf(kv).store();

  @AfterEach
  void close() {
    kv.close();
  }

  private Integer value() {
    return kv.get(KEY, Integer.class).value();
  }

  private static void refuse() {
    throw new StorageException("refused");
  }

  @Test
  void writersShareASyncAndNobodyReportsWhatIsNotOnDisk() {
    Semaphore disk = new Semaphore(0);
    duringSync = disk::acquireUninterruptibly;
    syncs.set(0);
    List<CompletableFuture<Void>> calls = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      calls.add(Threads.start(() -> kv.set(KEY, 1)));
    }
    Eventually.passes(() -> assertThat(kv.statistics().commits()).isEqualTo(9));
    CompletableFuture<Boolean> saw = new CompletableFuture<>();
    calls.add(
        Threads.start(
            () -> kv.transact(tx -> saw.complete(tx.get(KEY, Object.class).isPresent()))));

    assertThat(saw.join()).isTrue();
    assertThat(value()).isNull();
    assertThat(calls).noneMatch(CompletableFuture::isDone);
    disk.release(2);
    calls.forEach(Threads::await);
    assertThat(syncs.get()).isBetween(1, 2);
    assertThat(value()).isEqualTo(1);
  }

  @Test
  void aWaiterInAFullForkJoinPoolNeitherFailsNorRunsThePoolsOtherTasks() {
    Semaphore disk = new Semaphore(0);
    duringSync = disk::acquireUninterruptibly;
    CompletableFuture<Void> first = Threads.start(() -> kv.set(KEY, 1));
    Eventually.passes(() -> assertThat(disk.hasQueuedThreads()).isTrue());
    ForkJoinPool pool = poolThatCannotGrow();
    try {
      CompletableFuture<CompletableFuture<Void>> second =
          CompletableFuture.supplyAsync(
              () -> {
                CompletableFuture<Void> third =
                    CompletableFuture.runAsync(() -> kv.set(KEY, 3), pool);
                kv.set(KEY, 2);
                return third;
              },
              pool);
      Eventually.passes(
          () -> {
            assertThat(kv.statistics().commits()).isEqualTo(3);
            assertThat(pool.getRunningThreadCount()).isZero();
          });
      disk.release(3);
      Threads.await(first);
      Threads.await(second.thenCompose(third -> third));
      assertThat(value()).isEqualTo(3);
    } finally {
      disk.release(3);
      pool.shutdown();
    }
  }

  private static ForkJoinPool poolThatCannotGrow() {
    return new ForkJoinPool(
        1,
        ForkJoinPool.defaultForkJoinWorkerThreadFactory,
        null,
        false,
        0,
        1,
        1,
        null,
        1,
        TimeUnit.MINUTES);
  }

  @Test
  void aCommitThatWasAppliedReturnsAlthoughTheStoreCloses() {
    List<CompletableFuture<Void>> closing = new ArrayList<>();
    duringWrite =
        () -> {
          closing.add(Threads.start(kv::close));
          Eventually.passes(
              () -> assertThatThrownBy(this::value).isInstanceOf(ClosedException.class));
        };
    assertThat(kv.set(KEY, 1)).isNotNull();
    Threads.await(closing.get(0));
    assertThat(storageClosed).isTrue();
  }

  @Test
  void withoutSyncsAReaderSeesWhatAnEarlierWriterSaw() {
    StoreOptions buffered = StoreOptions.defaults().withDurability(Durability.BUFFERED);
    try (Engine engine = Engines.inMemory(buffered)) {
      CompletableFuture<Void> commits =
          Threads.start(
              () -> {
                for (int i = 0; i < 300_000; i++) {
                  engine.begin(Mode.READ_WRITE).commit();
                }
              });
      while (!commits.isDone()) {
        long seen = versionSeen(engine, Mode.READ_WRITE);
        long seenLater = versionSeen(engine, Mode.READ_ONLY);
        if (seenLater < seen) {
          throw new AssertionError("Version " + seenLater + " came after " + seen);
        }
      }
      Threads.await(commits);
    }
  }

  private static long versionSeen(Engine engine, Mode mode) {
    try (EngineTransaction data = engine.begin(mode)) {
      return data.snapshotVersion();
    }
  }

  @Test
  void aFailedSyncShowsNothingUntilOneSucceeds() {
    duringSync = LocalEngineTest::refuse;
    assertThatThrownBy(() -> kv.set(KEY, 1)).hasMessage("refused");
    assertThatThrownBy(() -> kv.transact(tx -> tx.get(KEY, Object.class))).hasMessage("refused");
    assertThat(value()).isNull();
    duringSync = () -> {};
    kv.set(KEY, 2);
    assertThat(value()).isEqualTo(2);
  }

  @Test
  void aRefusedCommitLeavesTheCachesWorking() {
    kv.set(KEY, 1);
    duringWrite = LocalEngineTest::refuse;
    assertThatThrownBy(() -> kv.set(KEY, 2)).hasMessage("refused");
    assertThat(value()).isEqualTo(1);
    long hits = store.cache().hits();
    assertThat(value()).isEqualTo(1);
    assertThat(store.cache().hits()).isEqualTo(hits + 1);
  }

  @Test
  void nothingBuildsOnACommitThatTheCachesMayHaveMissed() {
    Listener failing =
        new Listener() {
          @Override
          public void beforeVisible(Commit commit) {
            throw new OutOfMemoryError("planted");
          }
        };
    store.engine().feed().orElseThrow().subscribe(failing);
    assertThatThrownBy(() -> kv.set(KEY, 1)).hasMessage("planted");
    assertThatThrownBy(() -> kv.set(KEY, 2)).hasMessageContaining("reopen the store");
    assertThat(value()).isNull();
  }

  @Test
  void aReaderCanStartACacheWhileWritersAreHeldOff() {
    List<Long> heard = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void beforeVisible(Commit commit) {
            heard.add(commit.version());
          }
        };
    store.writeExclusively(
        txn -> {
          Threads.elsewhere(
              () -> heard.add(store.engine().feed().orElseThrow().subscribe(listener)));
          return new ScopedKv(txn).set(KEY, 1);
        });
    assertThat(heard).containsExactly(heard.get(0), heard.get(0) + 1);
  }

  @Test
  void aWriterThatIsHeldOffGivesWayToAnInterruptAndToClosing() {
    EngineTransaction stuck = store.engine().begin(Mode.EXCLUSIVE);
    CompletableFuture<Void> patient = Threads.start(() -> kv.set(KEY, 1));
    Threads.elsewhere(
        () -> {
          Thread.currentThread().interrupt();
          assertThatThrownBy(() -> kv.set(KEY, 2)).hasMessageContaining("Interrupted");
          assertThat(Thread.interrupted()).isTrue();
        });
    assertThat(value()).isNull();
    Threads.elsewhere(kv::close);
    assertThatThrownBy(() -> Threads.await(patient)).isInstanceOf(ClosedException.class);
    assertThatThrownBy(stuck::commit).isInstanceOf(ClosedException.class);
    stuck.close();
  }

  @Test
  void closingFromWithinACommitIsRefusedRatherThanStuck() {
    duringWrite = kv::close;
    assertThatThrownBy(() -> kv.set(KEY, 1)).hasMessageContaining("within its own commit");
  }

  @Test
  void aSecondCloseWaitsForTheFirst() {
    Thread second = new Thread(kv::close);
    store.onClose(
        () -> {
          second.start();
          Eventually.passes(
              () ->
                  assertThat(second.getState())
                      .isIn(Thread.State.WAITING, Thread.State.TERMINATED));
          kv.set(KEY, 1);
        });
    kv.close();
    assertThat(storageClosed).isTrue();
  }

  @Test
  void aCloserThatThrowsDoesNotSkipTheOthers() {
    store.onClose(LocalEngineTest::refuse);
    assertThatThrownBy(kv::close).hasMessage("refused");
    assertThat(store.notifier().isClosed()).isTrue();
    assertThat(storageClosed).isTrue();
  }

  @Test
  void readingAMutatedKeyAppliesEachMutationOnce() {
    AtomicInteger applied = new AtomicInteger();
    store.write(
        txn -> {
          for (int i = 0; i < 100; i++) {
            txn.data().mutate(KEY.encode(), current -> Values.ofU64(applied.incrementAndGet()));
            txn.data().get(KEY.encode());
          }
          return null;
        });
    assertThat(value()).isEqualTo(100);
  }
}
