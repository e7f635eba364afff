package dev.tuplegraph.core.internal.local;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time sync for all that wait. Each waiter is woken once, when its version is
 * on disk or the turn is its own, since waking all to find that out costs more than the commits do.
 *
 * <p>A turn that is lost would stop every later commit, so waiting and passing neither allocate nor
 * call anything that can throw.
 */
final class SyncTurns {
  private final LongSupplier synced;
  private final Queue<Waiter> waiters =
      new PriorityQueue<>(Comparator.comparingLong(waiter -> waiter.version));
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
      waiter = new Waiter(version);
      waiters.add(waiter);
    }
    return waiter.sleep();
  }

  /** Ends the turn, whether or not its sync went through. */
  void pass() {
    Waiter served = null;
    Waiter next;
    synchronized (this) {
      long version = synced.getAsLong();
      for (next = waiters.poll(); next != null && next.version <= version; next = waiters.poll()) {
        next.alsoServed = served;
        served = next;
      }
      taken = next != null;
    }
    // The next sync is started first, so that the disk works while the others wake.
    if (next != null) {
      next.wake(true);
    }
    for (; served != null; served = served.alsoServed) {
      served.wake(false);
    }
  }

  private static final class Waiter {
    private final Thread thread = Thread.currentThread();
    private final long version;
    private @Nullable Waiter alsoServed;
    private boolean hasTurn;
    private volatile boolean woken;

    Waiter(long version) {
      this.version = version;
    }

    /** Returns whether it was given the turn. */
    boolean sleep() {
      boolean interrupted = false;
      while (!woken) {
        LockSupport.park(this);
        interrupted |= Thread.interrupted();
      }
      if (interrupted) {
        thread.interrupt();
      }
      return hasTurn;
    }

    void wake(boolean withTurn) {
      hasTurn = withTurn;
      woken = true;
      LockSupport.unpark(thread);
    }
  }
}
