package dev.tuplegraph.core.internal.engine;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.RangeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The union of the ranges that a transaction has cleared. Each call takes logarithmic time. */
final class ClearedRanges {
  private final NavigableMap<byte[], KeyRange> byEnd = new TreeMap<>(Bytes.ORDER);

  /** Adds a range that is not empty, and returns what takes it out again. */
  Runnable add(KeyRange range) {
    List<KeyRange> joined = overlapping(range);
    byte[] start = range.start();
    byte[] end = range.end();
    for (KeyRange old : joined) {
      start = Bytes.min(start, old.start());
      end = Bytes.max(end, old.end());
      byEnd.remove(old.end());
    }
    KeyRange union = new KeyRange(start, end);
    byEnd.put(end, union);
    return () -> {
      byEnd.remove(union.end());
      joined.forEach(old -> byEnd.put(old.end(), old));
    };
  }

  List<KeyRange> toList() {
    return List.copyOf(byEnd.values());
  }

  boolean contains(byte[] key) {
    Map.Entry<byte[], KeyRange> first = byEnd.higherEntry(key);
    return first != null && first.getValue().contains(key);
  }

  boolean overlaps(KeyRange range) {
    Map.Entry<byte[], KeyRange> first = byEnd.higherEntry(range.start());
    return first != null && first.getValue().overlaps(range);
  }

  /** The parts of {@code range} that are not cleared, in order. */
  List<KeyRange> gapsIn(KeyRange range) {
    return new ArrayList<>(RangeSet.of(overlapping(range)).gapsIn(range));
  }

  private List<KeyRange> overlapping(KeyRange range) {
    List<KeyRange> found = new ArrayList<>();
    for (KeyRange cleared : byEnd.tailMap(range.start(), false).values()) {
      if (!cleared.overlaps(range)) {
        break;
      }
      found.add(cleared);
    }
    return found;
  }
}
