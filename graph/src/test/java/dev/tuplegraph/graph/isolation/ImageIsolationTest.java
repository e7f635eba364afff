package dev.tuplegraph.graph.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.files.Folders;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.damage.StoreImages;
import dev.tuplegraph.graph.isolation.FaultyEngine.Fault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Histories that read through the image, while it is replaced, are strictly serializable. */
class ImageIsolationTest {
  private static final int ROUND = 1000;
  private static final int TRANSACTIONS =
      Integer.getInteger("transactions", Seeds.SOAK ? 4_000_000 : 1);
  private static final StoreOptions SYNCED = StoreOptions.defaults();
  private static final StoreOptions BUFFERED = SYNCED.withDurability(Durability.BUFFERED);

  @TempDir Path folder;

  @Test
  void onDiskWithSharedSyncs() {
    check("synced", 5, () -> eager(onDisk(SYNCED)));
  }

  @Test
  void onDiskWithoutSyncs() {
    check("buffered", 25, () -> eager(onDisk(BUFFERED)));
  }

  @Test
  void inMemory() {
    check("in memory", 40, () -> eager(TupleGraph.inMemory(Surface.SCHEMA)));
  }

  @Test
  void withImagesMadeInTheBackground() {
    check("background", 20, () -> onDisk(BUFFERED));
  }

  @Test
  void withAJournalThatOverflows() {
    check("tiny caches", 10, () -> eager(onDisk(BUFFERED.withCacheBytes(64 << 10))));
  }

  private TupleGraph onDisk(StoreOptions options) {
    try {
      Folders.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return TupleGraph.open(folder, Surface.SCHEMA, options);
  }

  private static TupleGraph eager(TupleGraph db) {
    StoreImages.make(db);
    StoreImages.of(db).setEager(Integer.MAX_VALUE);
    return db;
  }

  /** Each round has a new store, so that scans and rebuilds stay short. */
  private static void check(String name, int percent, Supplier<TupleGraph> stores) {
    Seeds.run(
        seed -> {
          Random random = new Random(seed);
          ImageChurn churn = new ImageChurn();
          long checked = 0;
          long conflicts = 0;
          do {
            try (TupleGraph db = stores.get()) {
              checked += new Round(db, mix(random), 0, ROUND, churn).run(random.nextLong()).size();
              conflicts += db.statistics().conflicts();
              assertThat(db.check().problems()).isEmpty();
            }
          } while (checked * 100 < (long) TRANSACTIONS * percent || isTooTame(churn, checked));
          System.out.printf(
              "Image isolation, %s, seed %d: %d checked, %d conflicts, %s%n",
              name, seed, checked, conflicts, churn);
          assertThat(conflicts).isPositive();
          assertThat(churn.withImage).hasValueGreaterThan(churn.steps.get() / 4);
          assertThat(churn.withOwnWrites).hasPositiveValue();
          assertThat(churn.withReplacedImage).hasPositiveValue();
        });
  }

  /** On a busy machine a short round can end before the background has made an image. */
  private static boolean isTooTame(ImageChurn churn, long checked) {
    return checked < 30L * ROUND
        && (churn.withReplacedImage.get() == 0 || churn.withImage.get() <= churn.steps.get() / 4);
  }

  /** In a new order each time, because a transaction meets only neighbours in the list. */
  private static List<Cells> mix(Random random) {
    List<Cells> all = new ArrayList<>(List.of(Surface.KV, Surface.TABLE));
    for (ImageRead read : ImageRead.values()) {
      all.add(read.cells());
    }
    Collections.shuffle(all, random);
    return all;
  }

  /** Only a read that the image serves can go wrong, so this also shows that it serves each. */
  @ParameterizedTest
  @EnumSource
  void findsAnImageThatMissesCommits(ImageRead read) {
    Seeds.run(
        seed ->
            assertThat(firstAnomaly(Fault.DEAF_IMAGE, read, seed))
                .containsPattern("Cycle|Lost update"));
  }

  @ParameterizedTest
  @EnumSource
  void findsReadsThatLeaveNoRecord(ImageRead read) {
    Seeds.run(
        seed ->
            assertThat(firstAnomaly(Fault.UNRECORDED_IMAGE_READS, read, seed))
                .containsPattern("Cycle|Lost update"));
  }

  private static String firstAnomaly(Fault fault, ImageRead read, long seed) {
    return FaultyEngine.firstAnomaly(
        fault, seed, db -> new Round(eager(db), List.of(read.cells()), 0, 120, new ImageChurn()));
  }
}
