package dev.tuplegraph.core.internal.key;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** An immutable union of key ranges. */
public final class RangeSet {

  private final List<KeyRange> ranges;

  private RangeSet(List<KeyRange> ranges) {
    this.ranges = ranges;
  }

  public static RangeSet of(List<KeyRange> ranges) {
    List<KeyRange> sorted = new ArrayList<>(ranges);
    sorted.removeIf(KeyRange::isEmpty);
    sorted.sort(Comparator.comparing(KeyRange::start, Bytes.ORDER));
    List<KeyRange> merged = new ArrayList<>();
    for (KeyRange range : sorted) {
      int last = merged.size() - 1;
      if (last >= 0 && Bytes.compare(range.start(), merged.get(last).end()) <= 0) {
        KeyRange open = merged.get(last);
        merged.set(last, new KeyRange(open.start(), Bytes.max(open.end(), range.end())));
      } else {
        merged.add(range);
      }
    }
    return new RangeSet(List.copyOf(merged));
  }

  /** The ranges: disjoint, in order. */
  public List<KeyRange> ranges() {
    return ranges;
  }

  public boolean contains(byte[] key) {
    int i = firstEndingAfter(key);
    return i < ranges.size() && ranges.get(i).contains(key);
  }

  public boolean overlaps(KeyRange range) {
    int i = firstEndingAfter(range.start());
    return i < ranges.size() && ranges.get(i).overlaps(range);
  }

  /** The parts of {@code range} outside this set, in order. */
  public List<KeyRange> gapsIn(KeyRange range) {
    List<KeyRange> gaps = new ArrayList<>();
    byte[] start = range.start();
    for (int i = firstEndingAfter(start); i < ranges.size() && ranges.get(i).overlaps(range); i++) {
      gaps.add(new KeyRange(start, ranges.get(i).start()));
      start = ranges.get(i).end();
    }
    gaps.add(new KeyRange(start, range.end()));
    gaps.removeIf(KeyRange::isEmpty);
    return gaps;
  }

  private int firstEndingAfter(byte[] key) {
    int low = 0;
    int high = ranges.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Bytes.compare(ranges.get(middle).end(), key) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
