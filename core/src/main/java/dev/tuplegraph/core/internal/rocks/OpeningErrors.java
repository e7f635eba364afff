package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.CorruptionException;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.internal.files.Folders;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rocksdb.Options;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileReader;

/**
 * Names the right file when opening fails. RocksDB parses parts of a table before it checks them,
 * and blames the MANIFEST for what it finds there.
 */
final class OpeningErrors {
  private static final String TABLE = ".sst";

  private OpeningErrors() {}

  static TupleGraphException translate(Options options, Path folder, RocksDBException e) {
    TupleGraphException failure = RocksErrors.translate(folder, e);
    String detail = String.valueOf(e.getMessage());
    if (!(failure instanceof CorruptionException) || detail.contains(TABLE)) {
      return failure;
    }
    try {
      for (Path file : Folders.list(folder)) {
        String fault = file.toString().endsWith(TABLE) ? faultOf(options, file) : null;
        // A crash can leave an unfinished table that is no part of the store. It fails otherwise.
        if (fault != null && detail.contains(fault)) {
          return RocksErrors.damaged(folder, fault + " in " + file, e);
        }
      }
    } catch (IOException unlisted) {
      failure.addSuppressed(unlisted);
    }
    return failure;
  }

  private static @Nullable String faultOf(Options options, Path table) {
    try (SstFileReader reader = new SstFileReader(options)) {
      reader.open(table.toString());
      return null;
    } catch (RocksDBException e) {
      return e.getMessage();
    }
  }
}
