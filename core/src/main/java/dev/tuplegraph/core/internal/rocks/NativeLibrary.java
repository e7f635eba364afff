package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.StorageException;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDB;

/** Loads RocksDB's native library. */
final class NativeLibrary {
  /** After a failure, RocksJava makes every later try wait, and then forgets the cause. */
  private static @Nullable String failure;

  private NativeLibrary() {}

  static synchronized void load() {
    Throwable cause = null;
    if (failure == null) {
      try {
        RocksDB.loadLibrary();
        return;
      } catch (RuntimeException | LinkageError e) {
        cause = e;
        failure = e.toString();
      }
    }
    throw new StorageException(
        "RocksDB's native library did not load. It is unpacked to the temporary folder, which must"
            + " be writable and allow execution; ROCKSDB_SHAREDLIB_DIR names another. Cause: "
            + failure,
        cause);
  }
}
