package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.CorruptionException;
import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.TupleGraphException;
import java.nio.file.Path;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;

/** Turns RocksDB's errors into ours. */
final class RocksErrors {
  private RocksErrors() {}

  static TupleGraphException translate(Path folder, RocksDBException e) {
    Status status = e.getStatus();
    String detail = String.valueOf(e.getMessage());
    if (detail.contains("lock hold by") || detail.contains("While lock file")) {
      return new StorageException(
          "The folder "
              + folder
              + " is in use by another writer; close that one, or open this one read-only",
          e);
    }
    if (status != null && status.getCode() == Status.Code.Corruption) {
      return new CorruptionException(
          "The store in " + folder + " is damaged; restore a backup: " + detail, e);
    }
    if (status != null && status.getSubCode() == Status.SubCode.NoSpace) {
      return new StorageException("The disk that holds " + folder + " is full: " + detail, e);
    }
    return new StorageException("The store in " + folder + " failed: " + detail, e);
  }
}
