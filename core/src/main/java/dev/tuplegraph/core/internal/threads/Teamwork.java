package dev.tuplegraph.core.internal.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares out numbered pieces of work between the caller and threads of the common pool. The caller
 * does whatever no other thread gets to, so a busy pool only costs the gain.
 */
public final class Teamwork<S> {
  /** One piece of work, on a state that only one thread has. */
  @FunctionalInterface
  public interface Piece<S> {
    void run(S state, int piece);
  }

  private final int pieces;
  private final Supplier<S> newState;
  private final Piece<S> work;
  private final AtomicInteger next = new AtomicInteger();
  private final List<S> states = new ArrayList<>();
  private int helping;
  private @Nullable Throwable failure;

  private Teamwork(int pieces, Supplier<S> newState, Piece<S> work) {
    this.pieces = pieces;
    this.newState = newState;
    this.work = work;
  }

  /**
   * Does every piece, and returns the state of each thread that took part. No other thread is still
   * at work when it returns or throws.
   *
   * @param threads the most that work at once, the caller included
   * @param checkpoint runs on the caller's thread between its pieces, and throws to stop the work
   */
  public static <S> List<S> run(
      int threads, int pieces, Runnable checkpoint, Supplier<S> newState, Piece<S> work) {
    Teamwork<S> team = new Teamwork<>(pieces, newState, work);
    try {
      for (int helpers = Math.min(threads, pieces) - 1; helpers > 0; helpers--) {
        ForkJoinPool.commonPool().execute(team::help);
      }
      team.take(checkpoint);
    } finally {
      team.awaitHelpers();
    }
    return team.results();
  }

  /** Runs two actions, side by side if it may use more than one thread. */
  public static void both(int threads, Runnable first, Runnable second) {
    run(threads, 2, () -> {}, () -> true, (unused, piece) -> (piece == 0 ? first : second).run());
  }

  private void take(Runnable checkpoint) {
    S state = newState.get();
    for (int piece = next.getAndIncrement(); piece < pieces; piece = next.getAndIncrement()) {
      checkpoint.run();
      work.run(state, piece);
    }
    synchronized (this) {
      states.add(state);
    }
  }

  private void help() {
    synchronized (this) {
      if (next.get() >= pieces) {
        return;
      }
      helping++;
    }
    Throwable thrown = null;
    try {
      take(() -> {});
    } catch (RuntimeException | Error e) {
      thrown = e;
      next.set(pieces);
    }
    synchronized (this) {
      failure = failure != null ? failure : thrown;
      helping--;
      notifyAll();
    }
  }

  private synchronized void awaitHelpers() {
    next.set(pieces);
    boolean interrupted = false;
    while (helping > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized List<S> results() {
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    return states;
  }
}
