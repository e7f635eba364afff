package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.threads.Daemons;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs jobs on a background thread that exists only while there are some. Thread-safe. */
final class Worker {
  private final BooleanSupplier job;
  private @Nullable Thread thread;
  private volatile boolean called;
  private volatile boolean stopped;

  /** {@code job} does one piece of work, and returns false if there was none. */
  Worker(BooleanSupplier job) {
    this.job = job;
  }

  /** Has the worker look for work. */
  void call() {
    if (!called) {
      start();
    }
  }

  private synchronized void start() {
    called = true;
    if (thread == null && !stopped) {
      try {
        Thread started = Daemons.create("image", this::run);
        started.start();
        thread = started;
      } catch (OutOfMemoryError noThread) {
        // The caller may be in the middle of a commit, and a later call tries again.
        called = false;
      }
    }
  }

  private void run() {
    try {
      while (goesOn()) {
        long began = System.nanoTime();
        if (job.getAsBoolean()) {
          called = true;
          // Resting half as long as it worked leaves the machine to the application.
          rest((System.nanoTime() - began) / 2);
        }
      }
    } finally {
      ended();
    }
  }

  private synchronized boolean goesOn() {
    boolean more = called && !stopped;
    called = false;
    if (!more) {
      ended();
    }
    return more;
  }

  private synchronized void ended() {
    if (Thread.currentThread().equals(thread)) {
      thread = null;
      called = false;
    }
  }

  private void rest(long nanos) {
    for (long until = System.nanoTime() + nanos; !stopped && until - System.nanoTime() > 0; ) {
      LockSupport.parkNanos(until - System.nanoTime());
    }
  }

  synchronized boolean isCaller() {
    return Thread.currentThread().equals(thread);
  }

  boolean isStopped() {
    return stopped;
  }

  /** Ends the thread, whose job must look at {@link #isStopped}, and waits for it. */
  void stop() {
    Thread last;
    synchronized (this) {
      stopped = true;
      last = thread;
    }
    if (last != null) {
      LockSupport.unpark(last);
      Daemons.join(last);
    }
  }
}
