package dev.tuplegraph.graph.crash;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Whole folders of files. */
final class Folders {
  private Folders() {}

  static List<Path> files(Path folder) throws IOException {
    return tree(folder).stream().filter(Files::isRegularFile).toList();
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path each : tree(from)) {
      Files.copy(each, to.resolve(from.relativize(each)));
    }
  }

  static void delete(Path folder) throws IOException {
    List<Path> tree = tree(folder);
    for (int i = tree.size() - 1; i >= 0; i--) {
      Files.delete(tree.get(i));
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
