package dev.tuplegraph.core.internal.threads;

/** The store's background threads, which never keep the JVM alive. */
public final class Daemons {
  /** Bounded, because the thread may be waiting for a lock that the closing thread holds. */
  private static final long JOIN_MILLIS = 10_000;

  private Daemons() {}

  /** Returns a thread that is not started yet. */
  public static Thread create(String name, Runnable work) {
    Thread thread = new Thread(null, work, "tuplegraph-" + name, 0, false);
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for a thread that has been told to end. */
  public static void join(Thread thread) {
    try {
      if (!thread.equals(Thread.currentThread())) {
        thread.join(JOIN_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
