package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notes where ascending changes fall as they pass: one range for each table or other first key
 * part. What the image holds of other types then outlasts a load.
 */
final class IngestedRanges implements Iterator<Change> {
  /** Beyond so many, the last range takes in all further keys. */
  private static final int MOST_RANGES = 256;

  private final Iterator<Change> changes;
  private final List<KeyRange> ended = new ArrayList<>();
  private byte @Nullable [] first;
  private byte[] last = new byte[0];
  private int nameLength;

  IngestedRanges(Iterator<Change> changes) {
    this.changes = changes;
  }

  @Override
  public boolean hasNext() {
    return changes.hasNext();
  }

  @Override
  public Change next() {
    Change change = changes.next();
    byte[] key = change.key();
    byte[] start = first;
    if (start == null || (ended.size() < MOST_RANGES && !hasSameName(start, key))) {
      if (start != null) {
        ended.add(new KeyRange(start, Bytes.successor(last)));
      }
      first = key;
      nameLength = 0;
      while (nameLength < key.length && key[nameLength] != 0) {
        nameLength++;
      }
    }
    last = key;
    return change;
  }

  /** A name ends at its first zero byte. Any other division of the keys would be as right. */
  private boolean hasSameName(byte[] start, byte[] key) {
    int length = Math.min(nameLength + 1, start.length);
    return key.length >= length && Arrays.equals(start, 0, length, key, 0, length);
  }

  /** Ranges that hold every key which has passed. */
  List<KeyRange> ranges() {
    List<KeyRange> all = new ArrayList<>(ended);
    if (first != null) {
      all.add(new KeyRange(first, Bytes.successor(last)));
    }
    return all;
  }
}
