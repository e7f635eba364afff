package dev.tuplegraph.core.internal.local;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;

/**
 * Lets one thread at a time sync for all that wait. Each waiter is woken once, when its version is
 * on disk or the turn is its own, since waking all to find that out costs more than the commits do.
 */
final class SyncTurns {
  private record Waiter(long version, CompletableFuture<Boolean> hasTurn) {}

  private final LongSupplier synced;
  private final Queue<Waiter> waiters =
      new PriorityQueue<>(Comparator.comparingLong(Waiter::version));
  private boolean taken;

  /** {@code synced} gives the last version on disk, which only the turn's holder raises. */
  SyncTurns(LongSupplier synced) {
    this.synced = synced;
  }

  /**
   * Waits, through any interrupt, until {@code version} is on disk or the caller has the turn. In
   * the second case it returns true, and {@link #pass} must follow.
   */
  boolean await(long version) {
    Waiter waiter;
    synchronized (this) {
      if (synced.getAsLong() >= version) {
        return false;
      } else if (!taken) {
        taken = true;
        return true;
      }
      waiter = new Waiter(version, new CompletableFuture<>());
      waiters.add(waiter);
    }
    return waiter.hasTurn().join();
  }

  /** Ends the turn, whether or not its sync went through. */
  void pass() {
    List<Waiter> served = new ArrayList<>();
    Waiter next;
    synchronized (this) {
      long version = synced.getAsLong();
      for (next = waiters.poll();
          next != null && next.version() <= version;
          next = waiters.poll()) {
        served.add(next);
      }
      taken = next != null;
    }
    // The next sync is started first, so that the disk works while the others wake.
    if (next != null) {
      next.hasTurn().complete(true);
    }
    served.forEach(waiter -> waiter.hasTurn().complete(false));
  }
}
