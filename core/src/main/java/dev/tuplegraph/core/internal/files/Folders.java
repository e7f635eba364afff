package dev.tuplegraph.core.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists and removes folders. Every failure is an {@link IOException}, unlike a stream's. */
public final class Folders {
  private Folders() {}

  /** The entries directly in a folder. */
  public static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e.getCause());
    }
  }

  /** Deletes a folder with everything in it. */
  public static void delete(Path folder) throws IOException {
    empty(folder);
    Files.delete(folder);
  }

  /** Deletes everything in a folder. Links inside it are removed, not followed. */
  public static void empty(Path folder) throws IOException {
    for (Path entry : list(folder)) {
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        empty(entry);
      }
      Files.delete(entry);
    }
  }
}
