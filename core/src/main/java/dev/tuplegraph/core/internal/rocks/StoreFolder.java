package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.internal.files.Folders;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * A store's folder. A marker file tells it from any other folder, another program's RocksDB
 * included, before RocksDB writes anything there. The marker has a provisional name until the
 * database exists, so a creation that was cut short starts again, while a store that has lost its
 * files is never taken for a new one.
 */
record StoreFolder(Path path, boolean isNew) {
  static final String MARKER = "TUPLEGRAPH";
  private static final String PROVISIONAL_MARKER = "TUPLEGRAPH.new";

  /** A fresh ext4 volume has this entry, and is still an empty folder to its user. */
  static final String FILE_SYSTEM_ENTRY = "lost+found";

  static StoreFolder prepare(Path folder, boolean mayCreate) {
    try {
      if (Files.exists(folder.resolve(MARKER))) {
        return new StoreFolder(folder.toRealPath(), false);
      }
      if (Files.exists(folder) && !isUnused(folder)) {
        throw new InvalidInputException(
            "%s is not a tuplegraph store, as it has no file %s; give a store's folder, or a new or empty one"
                .formatted(folder, MARKER));
      }
      if (!mayCreate) {
        throw new InvalidInputException("There is no tuplegraph store at " + folder);
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(folder.resolve(PROVISIONAL_MARKER), new byte[0]);
      return new StoreFolder(folder.toRealPath(), true);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Declares that the database exists. */
  void markCreated() {
    try {
      Files.move(
          path.resolve(PROVISIONAL_MARKER), path.resolve(MARKER), StandardCopyOption.ATOMIC_MOVE);
      syncEntries(path);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private static boolean isUnused(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    return Files.exists(folder.resolve(PROVISIONAL_MARKER))
        || Folders.list(folder).stream().allMatch(entry -> entry.endsWith(FILE_SYSTEM_ENTRY));
  }

  /** Makes the names in a new folder, and the folder's own name, survive a power cut. */
  static void syncEntries(Path folder) throws IOException {
    // Windows cannot open a folder, and journals its entries without being asked.
    if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return;
    }
    for (Path each : List.of(folder, folder.resolve(".."))) {
      if (Files.isReadable(each)) {
        // Unlike a FileChannel, this is not closed by an interrupt.
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(each)) {
          channel.force(true);
        }
      }
    }
  }

  /** Deletes a folder of scratch files. What stays must not fail the work that is already done. */
  static void deleteScratch(Path folder) {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try {
      Folders.delete(folder);
    } catch (IOException e) {
      System.getLogger(StoreFolder.class.getName())
          .log(System.Logger.Level.WARNING, "Scratch files are left in " + folder, e);
    }
  }

  static StorageException failure(Path folder, IOException cause) {
    return RocksErrors.refused(folder, cause.toString(), cause);
  }
}
