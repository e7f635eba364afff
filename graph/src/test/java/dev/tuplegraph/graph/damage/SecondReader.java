package dev.tuplegraph.graph.damage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.Eventually;
import dev.tuplegraph.graph.TupleGraph;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;

/** A child JVM that reads a {@link Town} while its parent replaces the image. */
final class SecondReader {
  private static final StoreOptions READING = Town.OPTIONS.withReadOnly(true);

  private SecondReader() {}

  /**
   * Takes the folder, a file that appears once the first image is gone, how often to open the store
   * after that, and the seed.
   */
  public static void main(String[] arguments) {
    Path store = Path.of(arguments[0]);
    Random random = new Random(Long.parseLong(arguments[3]));
    try (Oracle oracle = new Oracle()) {
      try (TupleGraph db = TupleGraph.open(store, READING)) {
        System.out.println("opened");
        Eventually.passes(() -> assertThat(Path.of(arguments[1])).exists());
        oracle.verify(db, random);
        assertThat(db.statistics().caches().get("adjacency").misses())
            .as("lists from keys")
            .isZero();
      }
      for (int left = Integer.parseInt(arguments[2]); left > 0; left--) {
        System.out.println("opening");
        LockSupport.parkNanos(random.nextLong(100_000_000));
        try (TupleGraph db = TupleGraph.open(store, READING)) {
          if (random.nextBoolean()) {
            StoreImages.make(db);
          }
          oracle.verify(db, random);
          assertThat(db.check().problems()).isEmpty();
        }
      }
    }
    System.out.println("all answers were right");
  }
}
