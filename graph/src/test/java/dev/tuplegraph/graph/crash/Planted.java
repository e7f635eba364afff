package dev.tuplegraph.graph.crash;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.key.SystemKeys;
import dev.tuplegraph.core.internal.local.Storage;
import dev.tuplegraph.core.testing.ForwardingStorage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Faults put under the child's engine, to show that the harness finds them. */
enum Planted {
  NONE(change -> false),
  /** Commits are stored without their plain entries, as if they were written in two parts. */
  HALF_COMMITS(change -> under(change, "total") || under(change, "entries")),
  /** The counter of versionstamps is not stored. */
  LOST_CEILING(change -> Arrays.equals(change.key(), SystemKeys.VERSION_CEILING.key())),
  /** Commits return before the log is synced. */
  NO_SYNC(change -> false);

  private final Predicate<Change> lost;

  Planted(Predicate<Change> lost) {
    this.lost = lost;
  }

  Storage into(Storage storage) {
    return new ForwardingStorage(storage) {
      @Override
      public void write(List<KeyRange> cleared, List<Change> changes) {
        super.write(cleared, changes.stream().filter(lost.negate()).toList());
      }

      @Override
      public void sync() {
        if (Planted.this != NO_SYNC) {
          super.sync();
        }
      }
    };
  }

  private static boolean under(Change change, String prefix) {
    return KeyRange.prefix(KeyWriter.encode(prefix)).contains(change.key());
  }
}
