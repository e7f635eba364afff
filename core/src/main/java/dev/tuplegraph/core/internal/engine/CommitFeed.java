package dev.tuplegraph.core.internal.engine;

/** Tells listeners of every commit, in order. */
public interface CommitFeed {
  /**
   * Adds a listener for as long as the engine is open.
   *
   * @return a version such that {@link Listener#beforeVisible} is called for every later commit
   */
  long subscribe(Listener listener);

  /** Runs while other writers wait, so it must be quick, and must not throw or use the store. */
  interface Listener {
    /** Called before any transaction can see the commit, which may yet fail. For caches. */
    default void beforeVisible(Commit commit) {}

    /** Called once the commit is durable and new transactions see it. For watchers. */
    default void afterVisible(Commit commit) {}
  }
}
