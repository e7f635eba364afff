package dev.tuplegraph.core.internal.engine;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** One scan of stored entries with a transaction's own writes laid over them. */
final class MergedScan {
  /** The least to fetch once own deletes have hidden a page, so that a run of them is not slow. */
  private static final int REFILL = 64;

  private final Source source;
  private final boolean reverse;
  private final int limit;
  private final PageBuilder page;
  private final Iterator<Map.Entry<byte[], PendingWrite>> writes;
  private final List<KeyRange> storedRanges;
  private Map.@Nullable Entry<byte[], PendingWrite> nextWrite;

  MergedScan(Source source, WriteBuffer buffer, KeyRange range, boolean reverse, int limit) {
    this.source = source;
    this.reverse = reverse;
    this.limit = limit;
    page = new PageBuilder(limit);
    NavigableMap<byte[], PendingWrite> own = buffer.within(range);
    writes = (reverse ? own.descendingMap() : own).entrySet().iterator();
    storedRanges = buffer.uncleared(range);
    if (reverse) {
      Collections.reverse(storedRanges);
    }
    advance();
  }

  Page run() {
    for (KeyRange range : storedRanges) {
      Page stored = source.scan(range, reverse, limit);
      while (merge(stored) && stored.more()) {
        KeyRange rest = range.beyond(stored.lastKey(), reverse);
        stored = rest.isEmpty() ? Page.EMPTY : source.scan(rest, reverse, Math.max(limit, REFILL));
      }
      if (page.isFull()) {
        return page.build();
      }
    }
    while (nextWrite != null && !page.isFull()) {
      emit(nextWrite, null);
    }
    return page.build();
  }

  /** Returns whether the page has room left. */
  private boolean merge(Page stored) {
    for (KeyValue entry : stored.entries()) {
      while (nextWrite != null && !page.isFull() && precedes(nextWrite.getKey(), entry.key())) {
        emit(nextWrite, null);
      }
      if (page.isFull()) {
        return false;
      }
      if (nextWrite != null && Bytes.compare(nextWrite.getKey(), entry.key()) == 0) {
        emit(nextWrite, entry.value());
      } else {
        page.add(entry.key(), entry.value());
      }
    }
    return !page.isFull();
  }

  private void emit(Map.Entry<byte[], PendingWrite> write, byte @Nullable [] stored) {
    byte[] value = write.getValue().applyTo(stored);
    if (value != null) {
      page.add(write.getKey(), value);
    }
    advance();
  }

  private void advance() {
    nextWrite = writes.hasNext() ? writes.next() : null;
  }

  private boolean precedes(byte[] a, byte[] b) {
    return reverse ? Bytes.compare(a, b) > 0 : Bytes.compare(a, b) < 0;
  }
}
