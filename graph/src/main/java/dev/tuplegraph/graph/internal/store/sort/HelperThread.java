package dev.tuplegraph.graph.internal.store.sort;

import dev.tuplegraph.core.internal.threads.Daemons;
import dev.tuplegraph.core.internal.threads.Futures;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** One helper thread, started on first use, that lets a load use a second core. Not thread-safe. */
final class HelperThread implements AutoCloseable {
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> Daemons.create("load", task));
  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

  /** Starts {@code work}. The result waits for it, and throws what it threw. */
  <T> Supplier<T> start(Supplier<T> work) {
    CompletableFuture<T> future = CompletableFuture.supplyAsync(work, thread);
    last = future;
    return () -> {
      try {
        return Futures.await(future);
      } catch (CompletionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    };
  }

  /** Waits for the work that was started, so that its files can be closed. */
  @Override
  public void close() {
    thread.shutdown();
    Futures.await(last.handle((result, failure) -> true));
  }
}
