package dev.tuplegraph.graph.isolation;

import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One history: threads run random transactions on a few groups of cells, which keep giving way to
 * new ones. The seed fixes what each thread does, though not how the threads interleave.
 */
final class Round {
  private static final int THREADS = 6;
  private static final int TRANSACTIONS_PER_GROUP = 12;
  private static final int LIVE_GROUPS = 3;
  private static final RuntimeException ROLL_BACK = new IllegalStateException("Rolled back");

  private final TupleGraph db;
  private final List<Cells> surfaces;
  private final long firstGroup;
  private final int size;
  private final Consumer<Graph> afterStep;
  private final AtomicInteger begun = new AtomicInteger();
  private final AtomicInteger clock = new AtomicInteger();
  private final AtomicLong ids = new AtomicLong();
  private final Queue<Observed> history = new ConcurrentLinkedQueue<>();
  private final Queue<RuntimeException> errors = new ConcurrentLinkedQueue<>();

  /** Rounds on one store have the same size and different numbers. */
  Round(TupleGraph db, List<Cells> surfaces, int number, int size) {
    this(db, surfaces, number, size, tx -> {});
  }

  /** {@code afterStep} runs inside the transactions, and must not read or write cells. */
  Round(TupleGraph db, List<Cells> surfaces, int number, int size, Consumer<Graph> afterStep) {
    this.afterStep = afterStep;
    this.db = db;
    this.surfaces = surfaces;
    this.size = size;
    firstGroup = (long) number * groups();
    for (long peg = 0; peg < Cells.GROUP; peg++) {
      db.table("peg").insertIfAbsent(Row.of("id", peg));
    }
    db.table("hub")
        .insertMany(
            IntStream.range(0, groups()).mapToObj(i -> Row.of("id", firstGroup + i)).toList());
  }

  private int groups() {
    return size / TRANSACTIONS_PER_GROUP + LIVE_GROUPS;
  }

  /** Runs and checks the history, and returns its committed transactions. */
  List<Observed> run(long seed) {
    Threads.race(
        THREADS,
        thread -> {
          SplittableRandom random = new SplittableRandom(seed * 31 + firstGroup * THREADS + thread);
          for (int n = begun.getAndIncrement(); n < size; n = begun.getAndIncrement()) {
            runAtRandom(random, firstGroup + n / TRANSACTIONS_PER_GROUP);
          }
        });
    for (int i = 0; i < groups(); i++) {
      long group = firstGroup + i;
      observe(false, attempt -> attempt.scan(group));
    }
    List<Observed> committed = List.copyOf(history);
    HistoryChecker.check(committed);
    if (!errors.isEmpty()) {
      throw errors.peek();
    }
    return committed;
  }

  private void runAtRandom(SplittableRandom choices, long leastGroup) {
    long seed = choices.nextLong();
    boolean writes = choices.nextInt(5) < 3;
    observe(
        writes,
        attempt -> {
          SplittableRandom random = new SplittableRandom(seed);
          for (int steps = 1 + random.nextInt(4); steps > 0; steps--) {
            long group = leastGroup + random.nextInt(LIVE_GROUPS);
            long cell = group * Cells.GROUP + random.nextInt(Cells.GROUP);
            switch (random.nextInt(writes ? 3 : 2)) {
              case 0 -> attempt.get(cell);
              case 1 -> attempt.scan(group);
              default -> attempt.put(cell);
            }
            afterStep.accept(attempt.tx);
            if (random.nextInt(16) == 0) {
              LockSupport.parkNanos(1);
            }
          }
          if (random.nextInt(50) == 0) {
            throw ROLL_BACK;
          }
        });
  }

  private void observe(boolean writes, Consumer<Attempt> steps) {
    Function<Transaction, Attempt> work =
        tx -> {
          Attempt attempt = new Attempt(tx);
          steps.accept(attempt);
          return attempt;
        };
    int start = clock.getAndIncrement();
    try {
      Attempt last = writes ? db.transact(work) : db.snapshot(work);
      history.add(new Observed(last.id, start, clock.getAndIncrement(), last.reads, last.writes));
    } catch (RuntimeException e) {
      if (e != ROLL_BACK) {
        errors.add(e);
      }
    }
  }

  /** One try, whose id is its own so that a read of a try that failed shows. */
  private final class Attempt {
    private final Graph tx;
    private final long id = ids.incrementAndGet();
    private final Map<Long, Long> reads = new HashMap<>();
    private final Set<Long> writes = new HashSet<>();

    Attempt(Graph tx) {
      this.tx = tx;
    }

    long get(long cell) {
      return saw(cell, surface(cell / Cells.GROUP).get(tx, cell));
    }

    void scan(long group) {
      long[] values = surface(group).scan(tx, group);
      for (int i = 0; i < values.length; i++) {
        saw(group * Cells.GROUP + i, values[i]);
      }
    }

    void put(long cell) {
      surface(cell / Cells.GROUP).put(tx, cell, get(cell), id);
      writes.add(cell);
    }

    private long saw(long cell, long value) {
      long expected = writes.contains(cell) ? id : reads.computeIfAbsent(cell, first -> value);
      if (value != expected) {
        throw new IllegalStateException(
            "Within one transaction cell %d was %d, then %d".formatted(cell, expected, value));
      }
      return value;
    }

    private Cells surface(long group) {
      return surfaces.get((int) (group % surfaces.size()));
    }
  }
}
