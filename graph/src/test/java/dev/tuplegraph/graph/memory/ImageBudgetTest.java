package dev.tuplegraph.graph.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.Eventually;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.damage.ImageFiles;
import dev.tuplegraph.graph.damage.StoreImages;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.Row;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An image far larger than the cache stays within it, and a replaced one leaves nothing behind. */
class ImageBudgetTest {
  private static final long CACHE_BYTES = 2 << 20;
  private static final int ROWS = 6000;
  private static final int ROUNDS = Seeds.SOAK ? 30 : 2;

  @TempDir Path folder;
  private TupleGraph db;
  private Images images;
  private final List<Reference<Image>> made = new ArrayList<>();

  @BeforeEach
  void open() {
    StoreOptions options =
        StoreOptions.defaults().withDurability(Durability.BUFFERED).withCacheBytes(CACHE_BYTES);
    db = TupleGraph.open(folder, MixedLoad.SCHEMA, options);
    images = StoreImages.of(db);
  }

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void theHeapStaysWithinTheCacheBytes() {
    Seeds.run(seed -> assertWithinBudget(new Random(seed), ROUNDS));
    Eventually.passes(this::assertReleased);
  }

  @Test
  void findsPagesThatAreNeverEvicted() throws ReflectiveOperationException {
    PageFile file = StoreImages.make(db).files().get(0);
    Object pages = field(file, "cache").get(file);
    field(pages, "budget").set(pages, (LongSupplier) () -> Long.MAX_VALUE);
    assertThatThrownBy(() -> assertWithinBudget(new Random(1), 1))
        .hasMessageContaining("heap in use");
  }

  @Test
  void anAbandonedStreamHoldsItsImageOnlyUntilItIsCollected() {
    fillALittle();
    List<Iterator<Row>> streams = new ArrayList<>();
    streams.add(db.table("person").query().select("score").stream().iterator());
    // A scan takes its first rows from the keys.
    for (int i = 0; i < 500; i++) {
      streams.get(0).next();
    }
    replaceImage();
    assertThatThrownBy(this::assertFilesReleased).hasMessageContaining("files of pages");
    streams.clear();
    Eventually.passes(this::assertReleased);
  }

  @Test
  void findsAHolderThatNeverLetsGo() {
    fillALittle();
    Image held = images.current();
    assertThat(held.tryRetain()).isTrue();
    replaceImage();
    assertThatThrownBy(this::assertFilesReleased).hasMessageContaining("files of pages");
    assertThatThrownBy(this::assertHeapReleased).hasMessageContaining("replaced images");
    Reference.reachabilityFence(held);
  }

  private void fillALittle() {
    new MixedLoad(db, 1500).fill(new Random(1));
    made.add(new WeakReference<>(StoreImages.make(db)));
  }

  private void replaceImage() {
    db.table("person").delete(0L);
    made.add(new WeakReference<>(StoreImages.make(db)));
  }

  /** The baseline comes after a first use, so that it has the plans and the classes' own data. */
  private void assertWithinBudget(Random random, int rounds) {
    try (TupleGraph small = TupleGraph.inMemory(MixedLoad.SCHEMA)) {
      MixedLoad first = new MixedLoad(small, 50);
      first.fill(random);
      StoreImages.make(small);
      use(small, first, random);
    }
    MixedLoad load = new MixedLoad(db, ROWS);
    long baseline = Heap.inUse();
    load.fill(random);
    for (int round = 0; round < rounds; round++) {
      made.add(new WeakReference<>(StoreImages.make(db)));
      assertThat(images.current().sections().stream().mapToLong(Section::bytes).sum())
          .isGreaterThan(5 * CACHE_BYTES);
      use(db, load, random);
      assertThat(Heap.inUse() - baseline).as("heap in use").isLessThan(CACHE_BYTES * 5 / 4);
      assertThat(images.heapBytes()).as("heap counted").isBetween(CACHE_BYTES / 8, CACHE_BYTES);
    }
  }

  /** It writes too little for a rebuild in the background, whose work space would be measured. */
  private static void use(TupleGraph store, MixedLoad load, Random random) {
    for (int step = 0; step < 250; step++) {
      load.step(random);
    }
    load.readEach();
    assertThat(store.statistics().caches().get("adjacency").hits()).isPositive();
  }

  private void assertReleased() {
    assertHeapReleased();
    assertFilesReleased();
  }

  private void assertHeapReleased() {
    System.gc();
    Image current = images.current();
    assertThat(made.stream().filter(old -> !old.refersTo(null) && !old.refersTo(current)).count())
        .as("replaced images on the heap")
        .isZero();
  }

  private void assertFilesReleased() {
    assertThat(new ImageFiles(folder).pages().stream().map(file -> file.getFileName().toString()))
        .as("files of pages")
        .hasSameElementsAs(
            images.current().files().stream()
                .map(file -> PageFile.name(file.id()))
                .collect(Collectors.toSet()));
  }

  private static Field field(Object owner, String name) throws NoSuchFieldException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
