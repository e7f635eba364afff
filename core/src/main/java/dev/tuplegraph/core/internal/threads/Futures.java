package dev.tuplegraph.core.internal.threads;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Waits for futures on a caller's thread. */
public final class Futures {
  private Futures() {}

  /**
   * Like {@link CompletableFuture#join}, but does nothing while it waits. On a thread of a
   * fork-join pool, that method runs the application's other tasks, and throws if the pool cannot
   * grow.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The outcome is read from the future itself.
  public static <T extends @Nullable Object> T await(CompletableFuture<T> future) {
    Semaphore done = new Semaphore(0);
    future.whenComplete((result, failure) -> done.release());
    done.acquireUninterruptibly();
    return future.join();
  }
}
