package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.engine.Commit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Wakes one waiting thread when there may be work. As an observer, a commit raises it. */
public final class Signal implements Notifier.Observer {
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private boolean raised;
  private volatile boolean shut;

  public void raise() {
    lock.lock();
    try {
      raised = true;
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** Ends this wait and every later one. */
  public void shut() {
    shut = true;
    raise();
  }

  public boolean isShut() {
    return shut;
  }

  /** Waits until raised, shut or interrupted. Returns whether it was raised, and lowers it. */
  public boolean await(long nanos) {
    lock.lock();
    try {
      for (long left = nanos; !raised && !shut && left > 0; ) {
        left = changed.awaitNanos(left);
      }
      boolean wasRaised = raised;
      raised = false;
      return wasRaised;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void afterVisible(Commit commit) {
    raise();
  }

  @Override
  public void storeClosed() {
    shut();
  }
}
