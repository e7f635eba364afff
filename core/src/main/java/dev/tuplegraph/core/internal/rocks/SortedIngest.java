package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.internal.engine.Change;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.rocksdb.EnvOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/** Writes sorted changes to table files and adds them all to the database in one atomic step. */
final class SortedIngest {
  private static final String SCRATCH = "ingest.tmp";
  private static final long FILE_BYTES = 256L << 20;

  private SortedIngest() {}

  static void run(
      RocksDB db, Options options, Path folder, Iterator<Change> sorted, NativeAction syncLog)
      throws RocksDBException {
    Path scratch = folder.resolve(SCRATCH);
    try {
      Files.createDirectories(scratch);
      List<String> files = new ArrayList<>();
      while (sorted.hasNext()) {
        String file = scratch.resolve(files.size() + ".sst").toString();
        writeFile(options, file, sorted);
        files.add(file);
      }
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
    StoreFolder.deleteFlat(folder.resolve(SCRATCH));
  }

  private static void writeFile(Options options, String file, Iterator<Change> sorted)
      throws RocksDBException {
    try (EnvOptions env = new EnvOptions();
        SstFileWriter writer = new SstFileWriter(env, options)) {
      writer.open(file);
      for (long bytes = 0; bytes < FILE_BYTES && sorted.hasNext(); ) {
        Change change = sorted.next();
        byte[] value = change.value();
        if (value == null) {
          writer.delete(change.key());
        } else {
          writer.put(change.key(), value);
        }
        bytes += change.key().length + (value == null ? 0 : value.length);
      }
      writer.finish();
    }
  }
}
