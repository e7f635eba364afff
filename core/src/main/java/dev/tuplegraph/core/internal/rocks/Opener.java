package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.TupleGraphException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** Opens a store's database once its files are checked, while a writer may be changing them. */
final class Opener {
  private static final byte[] UNUSED_KEY = {(byte) 0xff, (byte) 0xff};

  private Opener() {}

  static RocksDB writer(Options options, StoreFolder folder) {
    Path path = folder.path();
    if (!folder.isNew()) {
      check(options, path, () -> FolderCheck.run(path, true));
    }
    try {
      return pastSequenceZero(RocksDB.open(options, path.toString()));
    } catch (RocksDBException e) {
      throw OpeningErrors.translate(options, path, e);
    }
  }

  /**
   * A backup is nothing but ingested files, which leaves it at sequence number zero. Compaction
   * drops entries that a snapshot of that number still needs, so a write of no effect comes first.
   */
  private static RocksDB pastSequenceZero(RocksDB db) throws RocksDBException {
    try {
      if (db.getLatestSequenceNumber() == 0) {
        db.delete(UNUSED_KEY);
      }
      return db;
    } catch (RocksDBException e) {
      db.close();
      throw e;
    }
  }

  /**
   * Opens a secondary instance. That reads the list of table files and then the log. A flush
   * between the two could hide the commits that it moved, so this tries until the list has stood
   * still.
   */
  static RocksDB reader(Options options, Path folder, Path logFolder) {
    check(options, folder, () -> FolderCheck.run(folder, false));
    // Where a table file is missing, a secondary quietly shows the state before it was written.
    check(options, folder, () -> RocksDB.openReadOnly(options, folder.toString()).close());
    for (Patience patience = new Patience(); patience.allowsTry(); ) {
      List<String> before = FolderCheck.manifests(folder);
      try {
        RocksDB db = RocksDB.openAsSecondary(options, folder.toString(), logFolder.toString());
        if (before.equals(FolderCheck.manifests(folder))) {
          return db;
        }
        db.close();
      } catch (RocksDBException e) {
        if (before.equals(FolderCheck.manifests(folder))) {
          throw OpeningErrors.translate(options, folder, e);
        }
      }
    }
    throw tooBusy(folder);
  }

  /**
   * A writer deletes files just after it changes the MANIFEST, so a failure counts only when it
   * repeats with no change there.
   */
  private static void check(Options options, Path folder, NativeAction check) {
    List<String> atLastFailure = null;
    for (Patience patience = new Patience(); patience.allowsTry(); ) {
      TupleGraphException failure;
      try {
        check.run();
        return;
      } catch (RocksDBException e) {
        failure = OpeningErrors.translate(options, folder, e);
      } catch (TupleGraphException e) {
        failure = e;
      }
      List<String> now = FolderCheck.manifests(folder);
      if (now.equals(atLastFailure)) {
        throw failure;
      }
      atLastFailure = now;
    }
    throw tooBusy(folder);
  }

  private static StorageException tooBusy(Path folder) {
    return new StorageException("The store in " + folder + " changes too fast to open; try again");
  }

  /**
   * Runs out only when both the tries and the time have. A large store needs the tries, each of
   * which is slow, and a loaded machine needs the time, since few tries fit between two flushes.
   */
  private static final class Patience {
    private static final int TRIES = 50;
    private static final Duration TIME = Duration.ofSeconds(30);

    private final long start = System.nanoTime();
    private int tries;

    boolean allowsTry() {
      return tries++ < TRIES || System.nanoTime() - start < TIME.toNanos();
    }
  }
}
