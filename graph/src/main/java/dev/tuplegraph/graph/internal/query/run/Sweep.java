package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.threads.Teamwork;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.image.read.RankScan;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.page.Longs;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Nodes that a scan hands over whole, to be tested and folded straight from the image, by several
 * threads and in no order.
 *
 * @param ranks those of the nodes, except for the ones that have changed
 * @param tests what each must pass; any thread may use them
 */
record Sweep(Run run, TypeView type, RankScan.Split ranks, List<ColumnSieve> tests) {
  /** The ranks in one piece of work, which takes longer than waking a thread does. */
  private static final int PIECE = 32 * Longs.PAGE;

  /** What a reader does with a sweep, in the place of reading its tuples. */
  interface Taker {
    /** Whether it can work on the nodes of a variable from their image. */
    boolean accepts(Variable variable, TypeView type);

    void take(Sweep sweep);
  }

  /** Folds some nodes of one page into the state of a thread. */
  @FunctionalInterface
  interface Fold<S> {
    /** {@code passes} has one or zero for each of the {@code count} ranks from {@code first} on. */
    void add(S state, int first, int count, int[] passes);
  }

  /** The arrays of one thread. */
  private record Scratch<S>(S state, int[] passes, long[] longs) {}

  /** Returns the state of each thread. */
  <S> List<S> fold(Supplier<S> newState, Fold<S> fold) {
    int firstPiece = ranks.from() / PIECE;
    return Teamwork.run(
            run.view.txn().store().options().parallelism(),
            ranks.to() == ranks.from() ? 0 : (ranks.to() - 1) / PIECE - firstPiece + 1,
            run.view::check,
            () -> new Scratch<>(newState.get(), new int[Longs.PAGE], new long[Longs.PAGE]),
            (scratch, piece) -> {
              long start = (long) (firstPiece + piece) * PIECE;
              int end = (int) Math.min(ranks.to(), start + PIECE);
              for (int first = (int) Math.max(ranks.from(), start), count;
                  first < end;
                  first += count) {
                count = Math.min(end - first, Longs.PAGE - first % Longs.PAGE);
                test(first, count, scratch.passes, scratch.longs);
                fold.add(scratch.state, first, count, scratch.passes);
              }
            })
        .stream()
        .map(Scratch::state)
        .toList();
  }

  private void test(int first, int count, int[] passes, long[] longs) {
    Arrays.fill(passes, 0, count, 1);
    for (ColumnSieve test : tests) {
      test.column().longs().read(first, count, longs, 0);
      for (int i = 0; i < count; i++) {
        passes[i] &= test.passes(longs[i]);
      }
    }
    int[] changed = ranks.changedRanks();
    int found = Arrays.binarySearch(changed, first);
    for (int at = found < 0 ? ~found : found;
        at < changed.length && changed[at] - first < count;
        at++) {
      passes[changed[at] - first] = 0;
    }
  }

  /** Counts the nodes that pass. */
  static final class Counter implements Taker {
    private long count;

    @Override
    public boolean accepts(Variable variable, TypeView type) {
      return true;
    }

    @Override
    public void take(Sweep sweep) {
      sweep.fold(() -> new long[1], Counter::add).forEach(total -> count += total[0]);
    }

    private static void add(long[] total, int first, int size, int[] passes) {
      int passed = 0;
      for (int i = 0; i < size; i++) {
        passed += passes[i];
      }
      total[0] += passed;
    }

    long count() {
      return count;
    }
  }
}
