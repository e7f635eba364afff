package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyReader;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Tells a {@link CacheTable} of each changed key. Under the first key parts that are followed, it
 * tells it of every prefix of the key too, so that whole ranges can be cached. Thread-safe.
 */
final class Invalidator implements CommitFeed.Listener {
  private record Followed(byte[] firstPart, long since) {}

  private final CacheTable table;
  private final List<Followed> followed = new CopyOnWriteArrayList<>();
  private long lastVersion;

  private Invalidator(CacheTable table) {
    this.table = table;
  }

  static Invalidator subscribe(CommitFeed feed, CacheTable table) {
    Invalidator invalidator = new Invalidator(table);
    invalidator.passed(feed.subscribe(invalidator));
    return invalidator;
  }

  /**
   * The version after which every change under {@code prefix} has touched it, now and from now on.
   */
  long followedSince(byte[] prefix) {
    Followed known = find(prefix);
    return (known != null ? known : follow(prefix)).since();
  }

  @Override
  public synchronized void beforeVisible(Commit commit) {
    passed(commit.version());
    for (Change change : commit.changes()) {
      byte[] key = change.key();
      table.touch(Bytes.hash(key, key.length), commit.version());
      if (!followed.isEmpty() && find(key) != null) {
        touchPrefixes(key, commit.version());
      }
    }
    if (!commit.ranges().isEmpty()) {
      table.touchAll(commit.version());
    }
  }

  private void touchPrefixes(byte[] key, long version) {
    try {
      for (KeyReader in = new KeyReader(key); in.skip().hasNext(); ) {
        table.touch(Bytes.hash(key, in.position()), version);
      }
    } catch (InvalidInputException noTuple) {
      // A repair is removing a damaged key, and a listener must not throw.
      table.touchAll(version);
    }
  }

  private synchronized void passed(long version) {
    lastVersion = Math.max(lastVersion, version);
  }

  private synchronized Followed follow(byte[] prefix) {
    Followed known = find(prefix);
    if (known == null) {
      known =
          new Followed(Arrays.copyOf(prefix, new KeyReader(prefix).skip().position()), lastVersion);
      followed.add(known);
    }
    return known;
  }

  private @Nullable Followed find(byte[] key) {
    for (Followed each : followed) {
      if (Bytes.startsWithParts(key, each.firstPart())) {
        return each;
      }
    }
    return null;
  }
}
