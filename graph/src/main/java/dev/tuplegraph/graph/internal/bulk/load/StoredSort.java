package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.graph.internal.store.sort.ExternalSort;
import dev.tuplegraph.graph.internal.store.sort.SortCursor;
import java.util.List;

/** A sort whose entries are to be stored, and how each becomes changes. */
record StoredSort(ExternalSort sort, Unpacker unpacker) {
  /** Keeps the order: a later entry's changes have greater keys. */
  interface Unpacker {
    /** Adds the changes of the cursor's entry, and returns about how many bytes they hold. */
    int unpack(SortCursor entry, List<Change> changes);
  }

  /** Its entries are stored as they are. */
  static StoredSort plain(ExternalSort sort) {
    return new StoredSort(sort, StoredSort::copy);
  }

  private static int copy(SortCursor entry, List<Change> changes) {
    byte[] value = entry.value();
    changes.add(new Change(entry.key(), value));
    return entry.keyLength() + value.length;
  }
}
