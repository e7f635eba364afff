package dev.tuplegraph.graph.damage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.internal.files.Folders;
import dev.tuplegraph.core.testing.Eventually;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.TupleGraph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Gives tests fresh copies of a closed {@link Town} with its image, and the right answers. */
abstract class TownFixture {
  @TempDir static Path original;
  static Oracle oracle;

  @TempDir Path scratch;

  interface Trial {
    void run(ImageFiles files, Random random) throws IOException, ReflectiveOperationException;
  }

  @BeforeAll
  static void createTown() {
    Town.create(original);
    oracle = new Oracle();
  }

  @AfterAll
  static void closeOracle() {
    oracle.close();
  }

  /** Runs a trial so many times, each on a new copy. */
  final void onCopies(int rounds, Object salt, Trial trial) {
    Seeds.run(
        seed -> {
          Random random = new Random(seed * 31 + salt.toString().hashCode());
          for (int round = 0; round < rounds; round++) {
            try {
              trial.run(copy("store"), random);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            } catch (ReflectiveOperationException e) {
              throw new AssertionError(e);
            }
          }
        });
  }

  final void onACopy(Trial trial) {
    onCopies(1, "", trial);
  }

  final ImageFiles copy(String name) throws IOException {
    Path store = scratch.resolve(name);
    if (Files.exists(store)) {
      Folders.delete(store);
    }
    try (Stream<Path> all = Files.walk(original)) {
      for (Path each : all.toList()) {
        Files.copy(each, store.resolve(original.relativize(each)));
      }
    }
    return new ImageFiles(store);
  }

  static TupleGraph open(ImageFiles files) {
    return TupleGraph.open(files.store(), Town.OPTIONS);
  }

  /** Queries alone bring an image back, and it is sound. */
  static void assertRecovers(TupleGraph db, Random random) {
    Eventually.passes(
        () -> {
          Question.TWO_HOPS.ask(db);
          assertThat(StoreImages.of(db).current()).as("a new image").isNotNull();
        });
    oracle.verify(db, random);
    assertThat(db.check().problems()).isEmpty();
  }
}
