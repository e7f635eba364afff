package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** Opens a store for reading beside its writer, at one moment. */
final class Secondary {
  private static final int MAX_TRIES = 50;

  private Secondary() {}

  /**
   * Opening reads the list of table files and then the log. A flush between the two could hide the
   * commits that it moved, or delete a file, so it tries until that list has stood still.
   */
  static RocksDB open(Options options, Path folder, Path logFolder) throws RocksDBException {
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      List<String> before = manifests(folder);
      try {
        RocksDB db = RocksDB.openAsSecondary(options, folder.toString(), logFolder.toString());
        if (before.equals(manifests(folder))) {
          return db;
        }
        db.close();
      } catch (RocksDBException e) {
        if (before.equals(manifests(folder))) {
          throw e;
        }
      }
    }
    throw new StorageException("The store in " + folder + " changes too fast to open; try again");
  }

  private static List<String> manifests(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(Path::toFile)
          .filter(file -> file.getName().startsWith("MANIFEST-"))
          .map(file -> file.getName() + ":" + file.length())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw StoreFolder.failure(folder, e);
    }
  }
}
