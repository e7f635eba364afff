package dev.tuplegraph.graph.misuse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.TupleGraph;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Looks for what a store has not let go of. For a JVM in which one store is open at a time. */
final class Leaks {
  private Leaks() {}

  /** An idle store holds one snapshot, its latest state. */
  static void assertNoSnapshotIsHeld(TupleGraph db) {
    assertThat(db.statistics().sizes().get("snapshots")).as("snapshots").isEqualTo(1);
  }

  static void assertNothingIsLeft(Path folder) {
    assertNoThreadIsLeft();
    assertNoFileIsOpen(folder);
  }

  static void assertNoThreadIsLeft() {
    assertThat(Thread.getAllStackTraces().keySet())
        .as("threads")
        .noneMatch(thread -> thread.getName().startsWith("tuplegraph-"));
  }

  /** An iterator that was never freed would keep its table files open. */
  static void assertNoFileIsOpen(Path folder) {
    assertThat(openFiles()).as("open files").noneMatch(file -> file.contains(folder.toString()));
  }

  /** Empty where there is no /proc. */
  private static List<String> openFiles() {
    List<String> files = new ArrayList<>();
    for (File link :
        Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
      try {
        files.add(Files.readSymbolicLink(link.toPath()).toString());
      } catch (IOException e) {
        files.add("closed meanwhile");
      }
    }
    return files;
  }
}
