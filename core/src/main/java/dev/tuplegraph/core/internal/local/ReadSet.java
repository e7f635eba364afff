package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.RangeSet;
import java.util.ArrayList;
import java.util.List;

/** What a transaction has read. It stays small by claiming more than was read, which is safe. */
final class ReadSet {
  private static final int MAX_ITEMS = 1 << 16;

  private final List<byte[]> keys = new ArrayList<>();
  private final List<KeyRange> ranges = new ArrayList<>();

  void add(byte[] key) {
    keys.add(key);
    shrinkIfLarge();
  }

  void add(KeyRange range) {
    ranges.add(range);
    shrinkIfLarge();
  }

  RangeSet toRangeSet() {
    List<KeyRange> all = new ArrayList<>(ranges);
    for (byte[] key : keys) {
      all.add(new KeyRange(key, Bytes.successor(key)));
    }
    return RangeSet.of(all);
  }

  /** Drops repeats and, if that is not enough, joins neighbours in pairs. */
  private void shrinkIfLarge() {
    if (keys.size() + ranges.size() < MAX_ITEMS) {
      return;
    }
    List<KeyRange> distinct = toRangeSet().ranges();
    keys.clear();
    ranges.clear();
    int step = distinct.size() > MAX_ITEMS / 2 ? 2 : 1;
    for (int i = 0; i < distinct.size(); i += step) {
      KeyRange last = distinct.get(Math.min(i + step, distinct.size()) - 1);
      ranges.add(new KeyRange(distinct.get(i).start(), last.end()));
    }
  }
}
