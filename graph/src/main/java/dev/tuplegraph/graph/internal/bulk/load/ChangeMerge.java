package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.store.sort.SortCursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The changes of several sorts in key order, without those of refused items. Sorts seldom
 * interleave, so this compares the ends of whole batches. Not thread-safe.
 */
final class ChangeMerge {
  private static final int BATCH = 1024;
  private static final int BATCH_BYTES = 256 << 10;
  private static final Comparator<Change> ORDER = (a, b) -> Bytes.compare(a.key(), b.key());

  private final class Source {
    final SortCursor cursor;
    final StoredSort.Unpacker unpacker;
    List<Change> ready = List.of();

    Source(StoredSort stored) {
      cursor = stored.sort().cursor();
      unpacker = stored.unpacker();
    }

    /** Returns false once it has no more. */
    boolean fill() {
      if (ready.isEmpty()) {
        ready = read();
      }
      return !ready.isEmpty();
    }

    private List<Change> read() {
      List<Change> batch = new ArrayList<>();
      for (int bytes = 0; cursor.hasEntry() && batch.size() < BATCH && bytes < BATCH_BYTES; ) {
        if (!rejections.has(cursor.item())) {
          bytes += unpacker.unpack(cursor, batch);
        }
        cursor.advance();
      }
      return batch;
    }

    Change last() {
      return ready.get(ready.size() - 1);
    }

    List<Change> takeThrough(Change bound) {
      int found =
          Collections.binarySearch(ready, bound, (a, b) -> ORDER.compare(a, b) > 0 ? 1 : -1);
      int count = -found - 1;
      List<Change> all = ready;
      if (count == 0) {
        return List.of();
      }
      ready = new ArrayList<>(all.subList(count, all.size()));
      return all.subList(0, count);
    }
  }

  private final Rejections rejections;
  private final List<Source> sources = new ArrayList<>();

  ChangeMerge(List<StoredSort> sorts, Rejections rejections) {
    this.rejections = rejections;
    sorts.forEach(sort -> sources.add(new Source(sort)));
  }

  /** The next changes; null at the end. */
  @Nullable List<Change> nextBatch() {
    sources.removeIf(source -> !source.fill());
    if (sources.isEmpty()) {
      return null;
    }
    List<Change> batch = new ArrayList<>();
    // What a source has yet to read is not below the least of these.
    Change bound = sources.stream().map(Source::last).min(ORDER).orElseThrow();
    int givers = 0;
    for (Source source : sources) {
      givers += batch.addAll(source.takeThrough(bound)) ? 1 : 0;
    }
    if (givers > 1) {
      batch.sort(ORDER);
    }
    return batch;
  }
}
