package dev.tuplegraph.graph.damage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** An image is used only for the state that it was made of, whoever else has the store. */
class StaleImageTest extends TownFixture {
  @Test
  void aCommitByAProcessWithoutAnImageMakesItStale() {
    onACopy(
        (files, random) -> {
          try (TupleGraph db = TupleGraph.open(files.store(), Town.WITHOUT_IMAGE)) {
            Town.change(db);
          }
          assertThat(files.manifest()).exists();
          assertIgnored(files, random);
        });
  }

  @Test
  void anOlderImageIsIgnored() {
    onACopy(
        (files, random) -> {
          changeAndRebuild(files);
          new ImageFiles(original).copyTo(files);
          assertIgnored(files, random);
        });
  }

  @Test
  void aNewerImageIsIgnored() {
    onACopy(
        (files, random) -> {
          ImageFiles newer = copy("newer");
          changeAndRebuild(newer);
          newer.copyTo(files);
          assertIgnored(files, random);
        });
  }

  /** As when a backup is restored and written to, and the old folder's image turns up again. */
  @Test
  void theImageOfACopyThatWentAnotherWayIsIgnored() {
    onACopy(
        (files, random) -> {
          ImageFiles twin = copy("twin");
          setAge(files, 1);
          setAge(twin, 2);
          twin.copyTo(files);
          try (TupleGraph db = open(files)) {
            assertThat(db.table("person").get(7L).orElseThrow().getInt("age")).isEqualTo(1);
            assertThat(db.check().problems()).isEmpty();
          }
        });
  }

  @Test
  void findsAnOlderImageThatPassesForCurrent() {
    onACopy(
        (files, random) -> {
          changeAndRebuild(files);
          new ImageFiles(original).passOffAs(files);
          try (TupleGraph db = open(files)) {
            assertThat(db.check().problems())
                .anyMatch(line -> line.contains("differs from its keys"));
            assertThatThrownBy(() -> oracle.verify(db, random))
                .hasMessageContaining("a wrong answer");
          }
        });
  }

  @Test
  void aReaderInAnotherProcessOutlivesTheFilesOfItsImage() {
    onACopy(
        (files, random) -> {
          List<Path> first = files.pages();
          Path signal = scratch.resolve("replaced");
          ChildJvm jvm = new ChildJvm(scratch, SecondReader.class);
          int openings = Seeds.SOAK ? 100 : 3;
          try (ChildJvm.Running reader =
              jvm.start(files.store(), signal, openings, random.nextLong())) {
            assertThat(reader.readLine()).isEqualTo("opened");
            try (TupleGraph db = open(files)) {
              Town.change(db);
              StoreImages.of(db).drop();
              StoreImages.make(db);
            }
            assertThat(files.pages()).doesNotContainAnyElementsOf(first);
            Files.createFile(signal);
            for (int i = 0; i < openings; i++) {
              String line = reader.readLine();
              assertThat(line.equals("opening") ? line : line + reader.finish())
                  .isEqualTo("opening");
              changeAndRebuild(files);
            }
            assertThat(reader.finish()).contains("all answers were right");
          }
        });
  }

  private static void changeAndRebuild(ImageFiles files) {
    try (TupleGraph db = open(files)) {
      Town.change(db);
      StoreImages.make(db);
    }
  }

  private static void setAge(ImageFiles files, int age) {
    try (TupleGraph db = open(files)) {
      db.table("person").update(7L, Row.of("age", age));
    }
  }

  private static void assertIgnored(ImageFiles files, Random random) {
    try (TupleGraph db = TupleGraph.open(files.store(), Town.OPTIONS.withReadOnly(true))) {
      assertThat(StoreImages.of(db).current()).isNull();
    }
    try (TupleGraph db = open(files)) {
      assertThat(StoreImages.of(db).current()).isNull();
      assertRecovers(db, random);
    }
  }
}
