package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Change;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** Writes a new store from sorted records, versionstamps and all. */
public final class StoreCopy {
  private StoreCopy() {}

  /**
   * Fills a new or empty folder. The marker comes last, so a copy that was cut short is never taken
   * for a store.
   */
  public static void write(Path target, Iterator<Change> sorted) {
    boolean existed = Files.exists(target);
    try {
      if (existed && !entries(target).isEmpty()) {
        throw new InvalidInputException(target + " is not empty; give a new or empty folder");
      }
      if (!existed) {
        Files.createDirectories(target);
      }
      fill(target, sorted, existed);
    } catch (IOException e) {
      throw StoreFolder.failure(target, e);
    }
  }

  private static void fill(Path target, Iterator<Change> sorted, boolean existed)
      throws IOException {
    try (RocksSettings settings = new RocksSettings(StoreOptions.defaults(), true);
        RocksDB db = open(settings, target)) {
      try {
        SortedIngest.run(db, settings.options(), target, sorted, new Gate());
      } catch (RocksDBException | RuntimeException e) {
        db.close();
        discard(target, existed);
        throw e;
      }
      db.closeE();
    } catch (RocksDBException e) {
      throw RocksErrors.translate(target, e);
    }
    Files.createFile(target.resolve(StoreFolder.MARKER));
    syncEntries(target);
  }

  /** Of two copies racing for one folder, the second fails here. */
  private static RocksDB open(RocksSettings settings, Path target) throws RocksDBException {
    return RocksDB.open(settings.options().setErrorIfExists(true), target.toString());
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
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> !file.endsWith(StoreFolder.FILE_SYSTEM_ENTRY)).toList();
    }
  }

  /** Windows cannot open a folder, and journals its entries without being asked. */
  private static void syncEntries(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel channel = FileChannel.open(folder)) {
        channel.force(true);
      }
    }
  }
}
