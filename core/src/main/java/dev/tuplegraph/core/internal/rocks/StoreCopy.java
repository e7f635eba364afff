package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.List;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** Writes a new store from sorted records, versionstamps and all. */
public final class StoreCopy {
  /** Claims the folder against a second copy, and becomes the marker in the end. */
  private static final String CLAIM = StoreFolder.MARKER + ".copying";

  private StoreCopy() {}

  /**
   * Fills a new or empty folder. The marker comes last, so a copy that was cut short is never taken
   * for a store.
   */
  public static void write(Path target, Iterator<Change> sorted) {
    boolean existed = Files.exists(target);
    try {
      claim(target, existed);
      try {
        Path claim = Files.writeString(target.resolve(CLAIM), fill(target, sorted));
        Files.move(claim, target.resolve(StoreFolder.MARKER), StandardCopyOption.ATOMIC_MOVE);
        StoreFolder.syncEntries(target);
      } catch (IOException | RuntimeException e) {
        discard(target, existed);
        throw e;
      }
    } catch (IOException e) {
      throw StoreFolder.failure(target, e);
    }
  }

  private static void claim(Path target, boolean existed) throws IOException {
    if (!existed) {
      Files.createDirectories(target);
    }
    if (entries(target).isEmpty()) {
      Path claim = Files.createFile(target.resolve(CLAIM));
      if (entries(target).size() == 1) {
        return;
      }
      Files.delete(claim);
    }
    throw new InvalidInputException(target + " is not empty; give a new or empty folder");
  }

  /** Returns the text for the marker. */
  private static String fill(Path target, Iterator<Change> sorted) {
    try (RocksSettings settings = new RocksSettings(StoreOptions.defaults(), true);
        RocksDB db = RocksDB.open(settings.options(), target.toString())) {
      SortedIngest.run(db, settings.options(), target, sorted, db::syncWal);
      String marker = FolderCheck.markerText(db);
      db.closeE();
      return marker;
    } catch (RocksDBException e) {
      throw RocksErrors.translate(target, e);
    }
  }

  private static void discard(Path target, boolean existed) throws IOException {
    for (Path file : entries(target)) {
      Files.deleteIfExists(file);
    }
    if (!existed) {
      Files.delete(target);
    }
  }

  private static List<Path> entries(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(folder + " is a file; give a new or empty folder");
    }
    return Folders.list(folder).stream()
        .filter(file -> !file.endsWith(StoreFolder.FILE_SYSTEM_ENTRY))
        .toList();
  }
}
