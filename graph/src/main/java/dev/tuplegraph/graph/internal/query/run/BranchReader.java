package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.query.optimize.access.Branch;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the nodes of one branch in its order, as they are stored, until a rival overtakes it. */
final class BranchReader {
  private final Entries entries;
  private final NodeFetcher fetcher;
  private final Supplier<Race> race;
  private byte @Nullable [] lastPlace;

  private @Nullable Iterator<byte[]> overtaken;

  BranchReader(Entries entries, NodeFetcher fetcher, Supplier<Race> race) {
    this.entries = entries;
    this.fetcher = fetcher;
    this.race = race;
  }

  /** About {@code size} further nodes, perhaps none; null at the end. */
  @Nullable List<StoredNode> next(int size) {
    if (overtaken != null) {
      return overtaken.hasNext() ? fetcher.stored(Iterators.take(overtaken, size)) : null;
    } else if (entries.isDone()) {
      return null;
    }
    // The first page is often the last, and then no rival has to start. Later, the rivals go first.
    boolean first = lastPlace == null;
    if (!first && isOvertaken(size)) {
      return next(size);
    }
    List<KeyValue> page = entries.next(fetcher.rows().txn(), size);
    if (first && !entries.isDone() && isOvertaken(size)) {
      return next(size);
    }
    if (!page.isEmpty() && !entries.isDone()) {
      lastPlace = entries.path().place(page.get(page.size() - 1));
    }
    return fetcher.stored(List.of(entries), List.of(page)).get(0);
  }

  /** Whether a rival has ended. From then on it gives that one's nodes. */
  boolean isOvertaken() {
    return overtaken != null;
  }

  private boolean isOvertaken(int size) {
    // A scan of the nodes themselves is so cheap that rivals at its own pace would double its cost.
    int pace = entries.path().isPrimary() ? Math.min(size, Entries.BATCH / 4) : size;
    List<byte[]> candidates = race.get().advance(pace);
    overtaken = candidates == null ? null : unread(candidates).iterator();
    return overtaken != null;
  }

  /** Those of some node keys that the branch would still have come to, in its order. */
  private Collection<byte[]> unread(List<byte[]> keys) {
    Branch branch = entries.branch();
    NavigableMap<byte[], byte[]> byPlace =
        new TreeMap<>(branch.reverse() ? Bytes.ORDER.reversed() : Bytes.ORDER);
    // A rival that comes through a role also finds that role's players of other types.
    byte[] prefix = fetcher.rows().types().get(fetcher.type()).keys().prefix();
    for (Iterator<byte[]> all =
            keys.stream().filter(key -> Bytes.startsWithParts(key, prefix)).iterator();
        all.hasNext(); ) {
      for (StoredNode node : fetcher.stored(Iterators.take(all, Entries.BATCH))) {
        byte[] place =
            node.rowType().def().isA(fetcher.type()) ? branch.scan().placeOf(node) : null;
        if (place != null) {
          byPlace.put(place, node.key());
        }
      }
    }

    return (lastPlace == null ? byPlace : byPlace.tailMap(lastPlace, false)).values();
  }
}
