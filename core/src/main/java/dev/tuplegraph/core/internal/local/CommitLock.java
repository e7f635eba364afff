package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.StorageException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The writers' turn. An exclusive transaction holds it while a caller's code runs, which may never
 * end, so a wait for it gives way to the engine's closing and, in the end, to an interrupt.
 */
final class CommitLock {
  private static final long POLL_MILLIS = 50;

  /** An interrupted thread can still finish its work, unless the turn does not come. */
  private static final int POLLS_AFTER_INTERRUPT = 60;

  private final ReentrantLock lock = new ReentrantLock();
  private final Runnable checkOpen;

  CommitLock(Runnable checkOpen) {
    this.checkOpen = checkOpen;
  }

  void lock() {
    boolean interrupted = false;
    try {
      for (int pollsLeft = POLLS_AFTER_INTERRUPT; !lock.tryLock(); ) {
        checkOpen.run();
        if (interrupted && pollsLeft-- == 0) {
          throw new StorageException(
              "Interrupted while a long transaction held other writers off; nothing was stored");
        }
        try {
          if (lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            return;
          }
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  void unlock() {
    lock.unlock();
  }
}
