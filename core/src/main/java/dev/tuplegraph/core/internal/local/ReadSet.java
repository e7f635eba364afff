package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.RangeSet;
import java.util.ArrayList;
import java.util.List;

/** What a transaction has read. It stays small by claiming more than was read, which is safe. */
final class ReadSet {
  private static final int MAX_BYTES = 8 << 20;
  private static final int OVERHEAD = 64;

  private final List<byte[]> keys = new ArrayList<>();
  private final List<KeyRange> ranges = new ArrayList<>();
  private long bytes;

  void add(byte[] key) {
    keys.add(key);
    bytes += OVERHEAD + 2L * key.length;
    shrinkIfLarge();
  }

  void add(KeyRange range) {
    keep(range);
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
    if (bytes < MAX_BYTES) {
      return;
    }
    restart(1);
    if (bytes > MAX_BYTES / 2) {
      restart(2);
    }
  }

  private void restart(int step) {
    List<KeyRange> distinct = toRangeSet().ranges();
    keys.clear();
    ranges.clear();
    bytes = 0;
    for (int i = 0; i < distinct.size(); i += step) {
      KeyRange last = distinct.get(Math.min(i + step, distinct.size()) - 1);
      keep(new KeyRange(distinct.get(i).start(), last.end()));
    }
  }

  private void keep(KeyRange range) {
    ranges.add(range);
    bytes += OVERHEAD + range.start().length + range.end().length;
  }
}
