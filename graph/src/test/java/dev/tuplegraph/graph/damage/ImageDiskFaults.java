package dev.tuplegraph.graph.damage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.Eventually;
import dev.tuplegraph.graph.TupleGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Scenarios in which system calls fail for the image's files alone. See {@code faulty_disk.c}. */
public final class ImageDiskFaults {
  private static final int EIO = 5;
  private static final int ENOSPC = 28;
  private static final int EROFS = 30;
  private static final Oracle ORACLE = new Oracle();

  private final ImageFiles files;
  private final Path control;
  private final Random random;

  public ImageDiskFaults(Path folder, Random random) {
    this.files = new ImageFiles(folder.resolve("store.faulty"));
    this.control = folder.resolve("store.fault");
    this.random = random;
    Town.create(files.store());
  }

  public void aFullDiskWhileAnImageIsMade() throws IOException {
    failToRebuild("w " + ENOSPC + " .pages");
  }

  public void aFileOfPagesThatCannotBeCreated() throws IOException {
    failToRebuild("o " + EROFS + " .pages");
  }

  public void aWriteErrorInTheManifest() throws IOException {
    try (TupleGraph db = open()) {
      Town.change(db);
      Files.writeString(control, "w " + EIO + " image/MANIFEST");
    }
    Files.delete(control);
    try (TupleGraph db = open()) {
      assertThat(StoreImages.of(db).current()).isNull();
      assertSound(db);
    }
  }

  private void failToRebuild(String fault) throws IOException {
    try (TupleGraph db = open()) {
      Files.writeString(control, fault);
      Town.change(db);
      db.compact();
      assertThat(StoreImages.of(db).current()).isNull();
      Town.change(db);
      assertSound(db);
      Eventually.passes(() -> assertThat(files.pages()).as("unfinished files").isEmpty());
      Files.delete(control);
      StoreImages.make(db);
      assertSound(db);
    }
  }

  private TupleGraph open() {
    return TupleGraph.open(files.store(), Town.OPTIONS);
  }

  private void assertSound(TupleGraph db) {
    ORACLE.verify(db, random);
    assertThat(db.check().problems()).isEmpty();
  }
}
