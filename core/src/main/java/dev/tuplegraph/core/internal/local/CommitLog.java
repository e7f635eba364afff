package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.RangeSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * The keys of recent commits, against which reads are validated. It is bounded: a transaction older
 * than the oldest commit kept counts as conflicting. Guarded by the commit lock.
 */
final class CommitLog {
  private static final int OVERHEAD = 48;

  private record Written(long version, List<byte[]> keys, List<KeyRange> ranges, long bytes) {}

  private final Deque<Written> recent = new ArrayDeque<>();
  private final long maxBytes;
  private long bytes;
  private long forgottenThrough;

  CommitLog(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  void add(Commit commit) {
    List<byte[]> keys = new ArrayList<>(commit.changes().size());
    long size = OVERHEAD * 2L;
    for (KeyRange range : commit.ranges()) {
      size += OVERHEAD + range.start().length + range.end().length;
    }
    for (Change change : commit.changes()) {
      keys.add(change.key());
      size += OVERHEAD + change.key().length;
    }
    recent.addLast(new Written(commit.version(), keys, commit.ranges(), size));
    bytes += size;
    while (bytes > maxBytes) {
      Written oldest = recent.removeFirst();
      bytes -= oldest.bytes();
      forgottenThrough = oldest.version();
    }
  }

  /** Forgets every commit up to {@code version}, once no transaction began before it. */
  void forgetThrough(long version) {
    recent.clear();
    bytes = 0;
    forgottenThrough = version;
  }

  /** Whether a commit after {@code version} may have changed anything in {@code reads}. */
  boolean changedSince(long version, RangeSet reads) {
    if (version < forgottenThrough) {
      return !reads.ranges().isEmpty();
    }
    for (Iterator<Written> newestFirst = recent.descendingIterator(); newestFirst.hasNext(); ) {
      Written commit = newestFirst.next();
      if (commit.version() <= version) {
        break;
      }
      for (byte[] key : commit.keys()) {
        if (reads.contains(key)) {
          return true;
        }
      }
      for (KeyRange range : commit.ranges()) {
        if (reads.overlaps(range)) {
          return true;
        }
      }
    }
    return false;
  }
}
