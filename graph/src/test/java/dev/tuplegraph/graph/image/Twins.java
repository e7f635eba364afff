package dev.tuplegraph.graph.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.store.Sweeper;
import dev.tuplegraph.core.testing.FakeClock;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.SchemaException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** Two stores that get the same calls and must say the same. Only one has an image. */
final class Twins implements AutoCloseable {
  /** Leaves it to the store when to make an image. */
  static final int LAZY = -1;

  private final Path folder;
  private final SplittableRandom random;
  private final int people;
  private final long cacheBytes;
  private final int eagerAfter;
  private final FakeClock clock = new FakeClock();
  private TupleGraph imaged;
  private final TupleGraph plain;
  private long calls;
  private long refusals;
  private long listsFromImage;

  private record Refusal(String error) {}

  Twins(Path folder, long seed, int people, long cacheBytes, int eagerAfter) {
    this.folder = folder;
    this.random = new SplittableRandom(seed);
    this.people = people;
    this.cacheBytes = cacheBytes;
    this.eagerAfter = eagerAfter;
    this.imaged = open("imaged", cacheBytes);
    this.plain = open("plain", 0);
  }

  private TupleGraph open(String name, long bytes) {
    StoreOptions options =
        StoreOptions.defaults()
            .withDurability(Durability.BUFFERED)
            .withClock(clock)
            .withParallelism(3)
            .withCacheBytes(bytes);
    TupleGraph db = TupleGraph.open(folder.resolve(name), Market.SCHEMA, options);
    sweeper(db).pause();
    ((ScopedGraph) db).runner().engine().images().setEager(eagerAfter);
    return db;
  }

  private static Sweeper sweeper(TupleGraph db) {
    return ((ScopedGraph) db).runner().scope().read(txn -> txn.store().sweeper());
  }

  void run(int rounds) {
    compare(imaged, plain, Writes::fill);
    for (int round = 0; round < rounds; round++) {
      repeat(8, imaged, plain, Writes::any);
      repeat(6, imaged, plain, Questions::any);
      switch (random.nextInt(12)) {
        case 0, 1, 2 -> imaged.snapshot(one -> plain.snapshot(other -> inThePast(one, other)));
        case 3, 4, 5 -> imaged.transact(one -> plain.transact(other -> withOwnWrites(one, other)));
        case 6, 7 -> race();
        case 8 -> clock.advance(Duration.ofMinutes(2));
        case 9 -> compare(imaged, plain, (db, dice) -> sweeper(db).sweep());
        case 10 -> compare(imaged, plain, Writes::load);
        default -> upkeep();
      }
    }
    assertThat(imaged.check().problems()).isEmpty();
    assertThat(refusals).as("refusals in %d calls", calls).isLessThan(calls / 4);
  }

  private void upkeep() {
    if (random.nextInt(3) == 0) {
      imaged.compact();
    } else {
      listsFromImage = listsFromImage();
      imaged.close();
      imaged = open("imaged", cacheBytes);
    }
  }

  private boolean inThePast(Graph one, Graph other) {
    repeat(random.nextInt(2), one, other, Questions::any);
    for (int i = 0; i < 2; i++) {
      repeat(8, imaged, plain, Writes::any);
      repeat(1, imaged, plain, Questions::any);
      repeat(3, one, other, Questions::any);
    }
    return true;
  }

  private boolean withOwnWrites(Graph one, Graph other) {
    for (int i = 0; i < 3; i++) {
      repeat(5, one, other, Writes::any);
      repeat(2, one, other, Questions::any);
    }
    return true;
  }

  /** A transaction that commits after other writes must have the answer that holds after those. */
  private void race() {
    long seed = random.nextLong();
    List<Object> answers = new ArrayList<>();
    imaged.transact(
        tx -> {
          answers.add(outcome(tx, new Dice(seed, people), Questions::any));
          if (answers.size() == 1) {
            Threads.elsewhere(() -> repeat(3, imaged, plain, Writes::any));
          }
          return tx.kv().set(Key.of("raced"), seed);
        });
    Dice dice = new Dice(seed, people);
    Object expected = outcome(plain, dice, Questions::any);
    assertSame(answers.get(answers.size() - 1), expected, "try " + answers.size() + " of " + dice);
  }

  private void repeat(int times, Graph one, Graph other, BiFunction<Graph, Dice, Object> call) {
    for (int i = 0; i < times; i++) {
      compare(one, other, call);
    }
  }

  private <G extends Graph> void compare(G one, G other, BiFunction<G, Dice, Object> call) {
    long seed = random.nextLong();
    Dice dice = new Dice(seed, people);
    Object expected = outcome(other, dice, call);
    calls++;
    refusals += expected instanceof Refusal ? 1 : 0;
    assertSame(outcome(one, new Dice(seed, people), call), expected, "call " + calls + ", " + dice);
  }

  private static <G extends Graph> Object outcome(
      G graph, Dice dice, BiFunction<G, Dice, Object> call) {
    try {
      return call.apply(graph, dice);
    } catch (ConstraintViolationException | InvalidInputException | SchemaException e) {
      // Of several groups whose sums overflow, the message may name any.
      return new Refusal(e.toString().replaceAll("-?\\d+ does not fit", "it does not fit"));
    }
  }

  /** Of two long lists it shows only where they part. */
  private static void assertSame(Object actual, Object expected, String what) {
    if (actual instanceof List<?> ours && expected instanceof List<?> theirs) {
      for (int i = 0; i < Math.min(ours.size(), theirs.size()); i++) {
        if (!ours.get(i).equals(theirs.get(i))) {
          assertSame(ours.get(i), theirs.get(i), what + ", item " + i);
        }
      }
      assertThat(ours.size()).as("size in %s", what).isEqualTo(theirs.size());
    } else {
      assertThat(actual).as("%s", what).isEqualTo(expected);
    }
  }

  /** How many lists of neighbours the image has given. */
  long listsFromImage() {
    return listsFromImage + imaged.statistics().caches().get("adjacency").hits();
  }

  @Override
  public void close() {
    try (plain) {
      imaged.close();
    }
  }
}
