package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.internal.engine.Change;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** Writes sorted changes to table files and adds them all to the database in one atomic step. */
final class SortedIngest {
  private static final String SCRATCH = "ingest.tmp";
  private static final long FILE_BYTES = 256L << 20;

  /**
   * A larger file ends where the first key part changes. Reads then skip it by its range, which
   * would otherwise span every table between the ones that were loaded.
   */
  private static final long SMALL_FILE_BYTES = 1 << 20;

  private SortedIngest() {}

  static void run(
      RocksDB db, Options options, Path folder, Iterator<Change> sorted, NativeAction syncLog)
      throws RocksDBException {
    Path scratch = folder.resolve(SCRATCH);
    try {
      Files.createDirectories(scratch);
      List<String> files = writeFiles(options, scratch, sorted);
      if (!files.isEmpty()) {
        // The files are durable at once, so the commits that they build on must be too.
        syncLog.run();
        try (IngestExternalFileOptions how = new IngestExternalFileOptions()) {
          db.ingestExternalFile(files, how.setMoveFiles(true));
        }
      }
    } catch (IOException e) {
      throw StoreFolder.failure(scratch, e);
    } finally {
      discardLeftovers(folder);
    }
  }

  static void discardLeftovers(Path folder) {
    StoreFolder.deleteScratch(folder.resolve(SCRATCH));
  }

  private static List<String> writeFiles(Options options, Path scratch, Iterator<Change> sorted)
      throws RocksDBException {
    List<String> files = new ArrayList<>();
    try (TableFiles tables = new TableFiles(options)) {
      for (Change next = Change.poll(sorted); next != null; ) {
        String file = scratch.resolve(files.size() + ".sst").toString();
        tables.begin(file);
        next = fill(tables, next, sorted);
        tables.finish();
        files.add(file);
      }
      tables.await();
    }
    return files;
  }

  /** Returns the first change that is left for the next file. */
  private static @Nullable Change fill(TableFiles tables, Change first, Iterator<Change> rest)
      throws RocksDBException {
    Change change = first;
    byte[] previous = first.key();
    for (long bytes = 0; change != null && !endsFile(bytes, previous, change.key()); ) {
      bytes += tables.add(change);
      previous = change.key();
      change = Change.poll(rest);
    }
    return change;
  }

  private static boolean endsFile(long bytes, byte[] previous, byte[] next) {
    return bytes >= FILE_BYTES || (bytes >= SMALL_FILE_BYTES && !shareFirstPart(previous, next));
  }

  /** Names, the first parts that matter here, end at their first zero byte. */
  private static boolean shareFirstPart(byte[] a, byte[] b) {
    for (int i = 0; i < a.length && i < b.length && a[i] == b[i]; i++) {
      if (a[i] == 0) {
        return true;
      }
    }
    return false;
  }
}
