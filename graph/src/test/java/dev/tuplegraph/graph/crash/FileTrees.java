package dev.tuplegraph.graph.crash;

import dev.tuplegraph.core.internal.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Whole folders of files. */
final class FileTrees {
  private FileTrees() {}

  static List<Path> files(Path folder) throws IOException {
    return tree(folder).stream().filter(Files::isRegularFile).toList();
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path each : tree(from)) {
      Files.copy(each, to.resolve(from.relativize(each)));
    }
  }

  static void deleteIfExists(Path folder) throws IOException {
    if (Files.exists(folder)) {
      Folders.delete(folder);
    }
  }

  /** Parents come before their children. */
  private static List<Path> tree(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(folder)) {
      return all.sorted().toList();
    }
  }
}
