package dev.tuplegraph.graph.damage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.IntegrityReport;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damage to the image's files changes no answer, and is found and mended. */
class ImageDamageTest extends TownFixture {
  private static final int ROUNDS = Integer.getInteger("rounds", Seeds.SOAK ? 40 : 1);

  @Test
  void anUndamagedImageIsKept() {
    onACopy(
        (files, random) -> {
          try (TupleGraph db = open(files)) {
            Image stored = StoreImages.of(db).current();
            assertThat(stored.sections()).hasSize(4);
            assertThat(db.check().problems()).isEmpty();
            oracle.verify(db, random);
            assertThat(db.statistics().caches().get("adjacency").misses()).isZero();
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void damagedPagesChangeNoAnswer(Harm harm) {
    onCopies(
        ROUNDS,
        harm,
        (files, random) -> {
          harmPages(files, harm, random);
          try (TupleGraph db = TupleGraph.open(files.store(), Town.OPTIONS.withReadOnly(true))) {
            oracle.verify(db, random);
          }
          try (TupleGraph db = open(files)) {
            useAndMend(db, random);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void damageWhileOpenChangesNoAnswer(Harm harm) {
    onCopies(
        ROUNDS,
        harm,
        (files, random) -> {
          try (TupleGraph db = open(files)) {
            Question.values()[random.nextInt(Question.values().length)].ask(db);
            Path manifest = files.manifest();
            harm.apply(manifest, manifest, random);
            harmPages(files, harm, random);
            useAndMend(db, random);
          }
          try (TupleGraph db = open(files)) {
            oracle.verify(db, random);
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = "DELETE", mode = EnumSource.Mode.EXCLUDE)
  void checkReportsDamagedPagesAndRepairMendsThem(Harm harm) {
    onCopies(
        ROUNDS,
        harm,
        (files, random) -> {
          List<Path> columns = filesOfColumns(files);
          Collections.shuffle(columns, random);
          boolean changed = changes(harm, columns.get(0), columns.get(1), random);
          try (TupleGraph db = open(files)) {
            IntegrityReport found = db.check();
            assertThat(found.ok()).as("nothing reported").isEqualTo(!changed);
            assertThat(found.problems()).allMatch(problem -> problem.startsWith("The image of"));
            IntegrityReport mended = db.repair();
            assertThat(mended.problems()).isEmpty();
            assertThat(mended.repaired()).isEqualTo(found.problemCount());
            assertRecovers(db, random);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void aDamagedManifestIsIgnored(Harm harm) {
    onCopies(
        ROUNDS,
        harm,
        (files, random) -> {
          List<Path> pages = files.pages();
          if (!changes(harm, files.manifest(), pages.get(pages.size() - 1), random)) {
            return;
          }
          Files.write(files.folder().resolve("MANIFEST.new"), new byte[random.nextInt(100)]);
          try (TupleGraph db = open(files)) {
            assertThat(StoreImages.of(db).current()).isNull();
            assertThat(files.folder()).doesNotExist();
            assertRecovers(db, random);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void eachKindOfQueryGetsPastFailingReads(Question question) {
    onACopy(
        (files, random) -> {
          try (TupleGraph db = open(files)) {
            Image stored = StoreImages.of(db).current();
            stored.catchUp(Long.MAX_VALUE);
            stored.files().forEach(PageFile::release);
            oracle.verify(db, question);
            assertThat(StoreImages.of(db).current())
                .as("the image that failed")
                .isNotSameAs(stored);
          }
        });
  }

  @Test
  void aStreamUnderWayFailsWithoutAWrongResult() {
    onACopy(
        (files, random) -> {
          List<Row> right;
          try (TupleGraph db = open(files)) {
            StoreImages.make(db);
            right = db.table("person").query().toList();
          }
          try (TupleGraph db = open(files)) {
            List<Row> given = new ArrayList<>();
            try (Stream<Row> stream = db.table("person").query().stream()) {
              Iterator<Row> rows = stream.iterator();
              given.add(rows.next());
              for (Path file : files.pages()) {
                Harm.ZERO_ALL.apply(file, file, random);
              }
              assertThatThrownBy(() -> rows.forEachRemaining(given::add))
                  .isInstanceOf(StorageException.class)
                  .hasMessageContainingAll(files.folder().toString(), "run the query again");
            }
            assertThat(given).isEqualTo(right.subList(0, given.size()));
            assertRecovers(db, random);
          }
        });
  }

  @Test
  void findsAWrongValueInARow() {
    assertFound("person", type -> numbers(type, 2), "differs from its keys");
  }

  @Test
  void findsAWrongValueInAList() {
    assertFound("knows", type -> type.lists().get(0).columns()[0], "differ from its nodes");
  }

  private void assertFound(String type, Function<TypeImage, Longs> array, String problem) {
    onACopy(
        (files, random) -> {
          try (TupleGraph db = open(files)) {
            TypeImage data =
                StoreImages.of(db).current().sections().stream()
                    .filter(section -> section.type().name().equals(type))
                    .findFirst()
                    .orElseThrow()
                    .data();
            ForgedPage.plant(files, array.apply(data));
            assertThat(db.check().problems()).singleElement().asString().contains(type, problem);
            assertThatThrownBy(() -> oracle.verify(db, random))
                .hasMessageContaining("a wrong answer");
            assertThat(db.repair().problems()).isEmpty();
            assertRecovers(db, random);
          }
        });
  }

  /**
   * Those of a new image, because a type is given up without a report if changes cannot be laid
   * over it. The files of keys are left out, because nobody reads one whose keys have no gaps.
   */
  private static List<Path> filesOfColumns(ImageFiles files) {
    try (TupleGraph db = open(files)) {
      return StoreImages.make(db).sections().stream()
          .filter(section -> !section.arrows().isEmpty())
          .sorted(Comparator.comparing(section -> section.type().name()))
          .map(section -> files.folder().resolve(PageFile.name(section.data().file().id())))
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  private static Longs numbers(TypeImage type, int position) {
    return ((ImageColumn.Packed) type.columns()[position]).longs();
  }

  /** A write, a rebuild or a query may be the first to meet the damage. */
  private static void useAndMend(TupleGraph db, Random random) {
    switch (random.nextInt(3)) {
      case 0 -> Town.change(db);
      case 1 -> StoreImages.of(db).compact();
      default -> {}
    }
    oracle.verify(db, random);
    Town.change(db);
    assertThat(db.repair().problems()).isEmpty();
    assertRecovers(db, random);
  }

  private static void harmPages(ImageFiles files, Harm harm, Random random) throws IOException {
    List<Path> pages = new ArrayList<>(files.pages());
    pages.removeIf(file -> file.toFile().length() == 0);
    Collections.shuffle(pages, random);
    harm.apply(pages.get(0), pages.get(1), random);
  }

  /** Does the harm, and returns whether any byte is different. */
  private static boolean changes(Harm harm, Path file, Path other, Random random)
      throws IOException {
    byte[] before = Files.readAllBytes(file);
    harm.apply(file, other, random);
    return !Files.exists(file) || !Arrays.equals(before, Files.readAllBytes(file));
  }
}
