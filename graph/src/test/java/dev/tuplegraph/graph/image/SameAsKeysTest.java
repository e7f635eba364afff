package dev.tuplegraph.graph.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.Seeds;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store with an image answers as one that reads its keys, whatever is written to both. */
class SameAsKeysTest {
  private static final int FEW_PEOPLE = 200;

  /** Enough for a sweep in two pieces, columns too varied for codes, and a list of two pages. */
  private static final int MANY_PEOPLE = 36_000;

  private static final long MIB = 1 << 20;

  @TempDir Path folder;

  @Test
  void whenTheImageIsOftenMadeAgain() {
    compare(FEW_PEOPLE, 16 * MIB, 60, 20);
  }

  @Test
  void whenManyChangesLieOverOneImage() {
    compare(FEW_PEOPLE, 16 * MIB, 100_000, 80);
  }

  @Test
  void whenAWideImageOutgrowsTheCache() {
    compare(MANY_PEOPLE, MIB, 2000, 6);
  }

  @Test
  void whenALoadHasLeftANarrowImage() {
    compare(MANY_PEOPLE, 32 * MIB, Twins.LAZY, 6);
  }

  private void compare(int people, long cacheBytes, int eagerAfter, int rounds) {
    Seeds.run(
        seed -> {
          try (Twins twins = new Twins(folder, seed + eagerAfter, people, cacheBytes, eagerAfter)) {
            twins.run(Seeds.SOAK ? 20 * rounds : rounds);
            assertThat(twins.listsFromImage()).as("lists from the image").isGreaterThan(rounds);
          }
        });
  }
}
