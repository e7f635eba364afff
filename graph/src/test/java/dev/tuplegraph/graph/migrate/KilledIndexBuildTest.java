package dev.tuplegraph.graph.migrate;

import static dev.tuplegraph.schema.Conditions.eq;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both the build and its resumption run in child JVMs with 256 MiB of heap. */
class KilledIndexBuildTest {
  private static final int ROWS = Boolean.getBoolean("soak") ? 1_000_000 : 15_000;
  private static final String HEAP = "-Xmx256m";
  private static final int CITIES = 100;
  private static final StoreOptions OPTIONS =
      StoreOptions.defaults().withDurability(Durability.BUFFERED);

  private static Schema schema(Consumer<TableBuilder> more) {
    return Schema.builder()
        .table(
            "person",
            t ->
                more.accept(t.generatedId().column("name", Types.STRING).column("city", Types.INT)))
        .build();
  }

  @Test
  void anIndexBuiltUnderWritersKilledAndReopenedEqualsAScan(@TempDir Path dir, @TempDir Path temp) {
    String built =
        Migrating.killAfter(
            new ChildJvm(temp, Builder.class).options(HEAP).start(dir, ROWS), "part-way");
    try (TupleGraph db = TupleGraph.open(dir, OPTIONS.withReadOnly(true))) {
      assertThat(db.schema().table("person").indexes())
          .singleElement()
          .matches(index -> !index.ready());
      assertThat(Migrating.countKeys(db, "person_by_city"))
          .isGreaterThan(ROWS / 4)
          .isLessThan(db.table("person").count());
    }
    String verified = new ChildJvm(temp, Verifier.class).options(HEAP).run(dir);
    if (Boolean.getBoolean("soak")) {
      System.out.print(built + verified);
    }
  }

  /** Loads the rows, then builds the index while two threads insert, update and delete. */
  static final class Builder {
    public static void main(String[] arguments) {
      int rows = Integer.parseInt(arguments[1]);
      Migrating.haltOnFailure();
      TupleGraph db = TupleGraph.open(Path.of(arguments[0]), schema(t -> {}), OPTIONS);
      Table<Row> people = db.table("person");
      for (int from = 0; from < rows; from += 5_000) {
        people.insertMany(
            IntStream.range(from, from + 5_000)
                .mapToObj(i -> Row.of("name", "person " + i, "city", i % CITIES))
                .toList());
      }
      Semaphore writes = new Semaphore(0);
      for (int seed = 0; seed < 2; seed++) {
        Random random = new Random(seed);
        new Thread(() -> write(people, rows, random, writes)).start();
      }
      AtomicBoolean told = new AtomicBoolean();
      db.migrator()
          .withProgress(
              progress -> {
                // Some writes fall between any two batches, however the threads are scheduled.
                writes.drainPermits();
                writes.acquireUninterruptibly(10);
                if (progress.rows() > rows * 0.4 && !told.getAndSet(true)) {
                  System.out.println("killed after " + progress.rows() + " rows\npart-way");
                } else if (progress.rows() > rows * 0.6) {
                  Migrating.awaitKill();
                }
              })
          .apply(schema(t -> t.index("city")));
    }

    private static void write(Table<Row> people, int rows, Random random, Semaphore writes) {
      while (!Thread.interrupted()) {
        Row city = Row.of("city", random.nextInt(CITIES));
        long id = 1 + random.nextInt(rows);
        switch (random.nextInt(20)) {
          case 0 -> people.insert(city);
          case 1 -> people.delete(id);
          default -> people.update(id, city);
        }
        writes.release();
      }
    }
  }

  /** Reopens, and compares the ids that the index gives for each city with those of a scan. */
  static final class Verifier {
    public static void main(String[] arguments) {
      long start = System.nanoTime();
      try (TupleGraph db = TupleGraph.open(Path.of(arguments[0]), OPTIONS)) {
        System.out.println("reopened in " + (System.nanoTime() - start) / 1_000_000 + " ms");
        List<BitSet> scanned = Stream.generate(BitSet::new).limit(CITIES).toList();
        try (Stream<Row> rows = db.table("person").query().stream()) {
          rows.forEach(row -> scanned.get(row.getInt("city")).set((int) row.getLong("id")));
        }
        for (int city = 0; city < CITIES; city++) {
          Query<Row> query = db.table("person").where(eq("city", city));
          assertThat(query.explain()).contains("person_by_city");
          assertThat(
                  query.toList().stream()
                      .mapToInt(row -> (int) row.getLong("id"))
                      .sorted()
                      .toArray())
              .isEqualTo(scanned.get(city).stream().toArray());
        }
        long rows = scanned.stream().mapToLong(BitSet::cardinality).sum();
        assertThat(Migrating.countKeys(db, "person_by_city")).isEqualTo(rows);
        assertThat(db.check().problems()).isEmpty();
        System.out.println(rows + " rows, all in the index");
      }
    }
  }
}
