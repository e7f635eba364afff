package dev.tuplegraph.cli.internal.shell;

import dev.tuplegraph.cli.internal.query.Access;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.TupleGraph;
import java.io.File;
import java.util.HashSet;
import java.util.Set;

/**
 * The shell's store. A folder that is opened for reading shows one moment, so it is opened again
 * whenever its files have changed.
 */
final class FreshStore implements AutoCloseable {
  /** Within this time, a file system may give two writes the same time stamp. */
  private static final long STAMP_MILLIS = 2000;

  private final String location;
  private final StoreOptions options;
  private final boolean reopens;
  private TupleGraph db;

  /** The files just before the last opening; empty if a later change might not show in them. */
  private Set<Stamp> seen;

  private record Stamp(String name, long bytes, long modified) {}

  FreshStore(String location, Access access) {
    this.location = location;
    options =
        StoreOptions.defaults()
            .withReadOnly(access == Access.READ)
            .withCreateIfMissing(access == Access.GROW);
    reopens = access == Access.READ && !location.contains("://");
    seen = reopens ? settledFiles() : Set.of();
    db = TupleGraph.open(location, options);
  }

  /** The store with every commit so far. This may close the one that an earlier call returned. */
  TupleGraph current() {
    if (reopens) {
      Set<Stamp> files = settledFiles();
      if (files.isEmpty() || !files.equals(seen)) {
        TupleGraph stale = db;
        db = TupleGraph.open(location, options);
        seen = files;
        stale.close();
      }
    }
    return db;
  }

  private Set<Stamp> settledFiles() {
    long now = System.currentTimeMillis();
    File[] files = new File(location).listFiles();
    Set<Stamp> stamps = new HashSet<>();
    for (File file : files == null ? new File[0] : files) {
      Stamp stamp = new Stamp(file.getName(), file.length(), file.lastModified());
      if (Math.abs(now - stamp.modified) < STAMP_MILLIS) {
        return Set.of();
      }
      stamps.add(stamp);
    }
    return stamps;
  }

  @Override
  public void close() {
    db.close();
  }
}
