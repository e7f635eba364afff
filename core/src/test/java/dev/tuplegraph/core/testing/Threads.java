package dev.tuplegraph.core.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** Runs test code on other threads, and rethrows what it throws. */
public final class Threads {
  private static final long HANG_SECONDS = 240;

  private Threads() {}

  /** Starts {@code count} threads at one moment, each with its number, and waits for all. */
  public static void race(int count, IntConsumer work) {
    Phaser start = new Phaser(count);
    List<CompletableFuture<Void>> runs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int number = i;
      runs.add(
          start(
              () -> {
                start.arriveAndAwaitAdvance();
                work.accept(number);
              }));
    }
    await(CompletableFuture.allOf(runs.toArray(CompletableFuture[]::new)));
  }

  /** Runs {@code work} to its end on another thread: a rival commit in mid-transaction. */
  public static void elsewhere(Runnable work) {
    await(start(work));
  }

  public static CompletableFuture<Void> start(Runnable work) {
    return CompletableFuture.runAsync(
        work,
        task -> {
          Thread thread = new Thread(task, "test-worker");
          thread.setDaemon(true);
          thread.start();
        });
  }

  /** Waits for {@code run}, failing if it hangs. */
  public static void await(CompletableFuture<?> run) {
    try {
      run.orTimeout(HANG_SECONDS, TimeUnit.SECONDS).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new AssertionError(e.getCause());
    }
  }
}
