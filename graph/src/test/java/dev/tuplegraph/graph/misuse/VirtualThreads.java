package dev.tuplegraph.graph.misuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Watch;
import dev.tuplegraph.core.testing.Eventually;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** Scenarios for Java 25, with one carrier thread, so that holding it while waiting is a hang. */
public final class VirtualThreads {
  private static final int THREADS = Seeds.SOAK ? 20_000 : 400;

  private final Path folder;
  private final Random random;

  public VirtualThreads(Path folder, Random random) {
    this.folder = folder;
    this.random = random;
  }

  private static ExecutorService virtualThreads() throws ReflectiveOperationException {
    return (ExecutorService)
        Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
  }

  public void contendedTransactionsThatSleepAllCommit() throws ReflectiveOperationException {
    ExecutorService threads = virtualThreads();
    try (TupleGraph db = Village.open(folder, Durability.SYNCED)) {
      List<Runnable> calls = Village.calls(db);
      List<CompletableFuture<?>> running = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        running.add(CompletableFuture.runAsync(calls.get(random.nextInt(calls.size())), threads));
        running.add(CompletableFuture.runAsync(() -> db.transact(VirtualThreads::age), threads));
      }
      running.forEach(CompletableFuture::join);
      assertThat(db.table("person").get(0).orElseThrow().getInt("age")).isEqualTo(THREADS);
      assertThat(db.statistics().conflicts()).isPositive();
      Misuse.assertHealthy(db);
    }
    Eventually.passes(() -> Leaks.assertNothingIsLeft(folder));
  }

  private static Object age(Transaction tx) {
    int age = tx.table("person").get(0).orElseThrow().getInt("age");
    LockSupport.parkNanos(100_000);
    return tx.table("person").update(0, Row.of("age", age + 1));
  }

  public void aVirtualThreadClosesTheStoreUnderOthers() throws ReflectiveOperationException {
    ExecutorService threads = virtualThreads();
    TupleGraph db = Village.open(folder, Durability.SYNCED);
    CountDownLatch busy = new CountDownLatch(THREADS);
    List<CompletableFuture<?>> running = new ArrayList<>();
    for (Runnable call : Village.calls(db)) {
      Watch<?> watch = db.table("person").watch(3);
      running.add(CompletableFuture.runAsync(() -> watch.forEach(event -> {}), threads));
      Runnable loop =
          () -> {
            while (true) {
              call.run();
              busy.countDown();
              LockSupport.parkNanos(100_000);
            }
          };
      running.add(
          CompletableFuture.runAsync(
              () -> assertThatThrownBy(loop::run).isInstanceOf(ClosedException.class), threads));
    }
    Eventually.passes(() -> assertThat(busy.getCount()).isZero());
    running.add(CompletableFuture.runAsync(db::close, threads));
    running.forEach(Threads::await);
    Eventually.passes(() -> Leaks.assertNothingIsLeft(folder));
  }
}
