package dev.tuplegraph.core.internal.watch;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Notifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a range that a reader has yet to look at. It hears of a commit before that is
 * visible, so it covers all that any snapshot holds. Beyond a fixed size it only says that the
 * whole range must be compared. Thread-safe.
 */
final class ChangedKeys implements Notifier.Observer {
  private static final int MAX_KEYS = 1024;

  private final KeyRange range;
  private final Map<ByteKey, Long> versions = new HashMap<>();
  private long unlistedThrough;
  private long seenThrough = -1;

  ChangedKeys(KeyRange range) {
    this.range = range;
  }

  /** Notes that commits up to {@code version} may have changed any key. */
  synchronized void unlisted(long version) {
    unlistedThrough = Math.max(unlistedThrough, version);
  }

  @Override
  public synchronized void beforeVisible(Commit commit) {
    List<Change> changes = Notifier.changesIn(commit, range);
    if (versions.size() + changes.size() > MAX_KEYS || Notifier.sweepsOver(commit, range)) {
      versions.clear();
      unlisted(commit.version());
    } else {
      changes.forEach(change -> versions.put(new ByteKey(change.key()), commit.version()));
    }
  }

  /** The keys to look at in a snapshot that is already open, or null for all. */
  synchronized @Nullable List<byte[]> pending() {
    return seenThrough < unlistedThrough
        ? null
        : versions.keySet().stream().sorted().map(ByteKey::bytes).toList();
  }

  synchronized void seen(long version) {
    seenThrough = version;
    versions.values().removeIf(changedAt -> changedAt <= version);
  }
}
