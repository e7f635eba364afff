package dev.tuplegraph.cli.internal.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The file of what was typed. It may hold data, so only its owner can read it. */
final class HistoryFile {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rw-------");

  private HistoryFile() {}

  /** Creates or restricts the file. Gives nothing where history cannot or should not be kept. */
  static Optional<Path> prepare(Map<String, String> environment, Consumer<String> notes) {
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    String name = environment.getOrDefault("TUPLEGRAPH_HISTORY", home + "/.tuplegraph_history");
    try {
      Path file = Path.of(name).toAbsolutePath();
      if (name.isEmpty() || (Files.exists(file) && !Files.isRegularFile(file))) {
        return Optional.empty();
      }
      boolean posix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
      if (posix && Files.exists(file)) {
        Files.setPosixFilePermissions(file, OWNER_ONLY);
      } else if (posix) {
        Files.createFile(file, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
      }
      return Optional.of(file);
    } catch (IOException | InvalidPathException e) {
      notes.accept("History is not kept: cannot write " + name + ". Set TUPLEGRAPH_HISTORY.");
      return Optional.empty();
    }
  }
}
