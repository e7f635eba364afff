package dev.tuplegraph.core.internal.entry;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.store.ManagedPrefixes;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Reads entries as they are stored, leaving out those that have expired. */
public final class PlainEntries implements Iterator<KeyValue> {
  private static final int EXPORT_PAGE = 1024;

  private final Txn txn;
  private final Iterator<KeyRange> ranges;
  private final boolean reverse;
  private final int expected;
  private Iterator<KeyValue> stored = Collections.emptyIterator();
  private @Nullable KeyValue next;

  private PlainEntries(Txn txn, List<KeyRange> ranges, boolean reverse, int expected) {
    this.txn = txn;
    this.ranges = ranges.iterator();
    this.reverse = reverse;
    this.expected = expected;
  }

  /** The entries in {@code range}, of which the caller expects to need so many. */
  public static Iterator<KeyValue> within(Txn txn, KeyRange range, boolean reverse, int expected) {
    return new PlainEntries(txn, List.of(range), reverse, expected);
  }

  /** Every entry outside the schema's prefixes, in key order. {@link EntryWriter#put} restores. */
  public static Iterator<KeyValue> all(Txn txn) {
    List<KeyRange> gaps = new ArrayList<>();
    byte[] start = KeyRange.TUPLES.start();
    for (String name : ManagedPrefixes.all(txn)) {
      KeyRange managed = KeyRange.subtree(KeyWriter.encode(name));
      gaps.add(new KeyRange(start, managed.start()));
      start = managed.end();
    }
    gaps.add(new KeyRange(start, KeyRange.TUPLES.end()));
    return new PlainEntries(txn, gaps, false, EXPORT_PAGE);
  }

  @Override
  public boolean hasNext() {
    while (next == null) {
      if (stored.hasNext()) {
        KeyValue entry = stored.next();
        next = txn.isPast(Values.deadline(entry.value())) ? null : entry;
      } else if (ranges.hasNext()) {
        stored = txn.iterate(ranges.next(), reverse, expected);
      } else {
        return false;
      }
    }
    return true;
  }

  @Override
  public KeyValue next() {
    KeyValue entry = hasNext() ? next : null;
    if (entry == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return entry;
  }
}
