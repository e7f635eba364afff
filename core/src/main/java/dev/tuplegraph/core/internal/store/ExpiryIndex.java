package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.SystemKeys;
import dev.tuplegraph.core.internal.value.Values;
import java.util.Arrays;

/** Keys by deadline, so that a sweep finds what is due without scanning the data. */
public enum ExpiryIndex {
  /** Plain entries, which core sweeps by itself. */
  ENTRIES(SystemKeys.ENTRY_EXPIRY),
  /** Rows, which only the schema layer can purge. */
  ROWS(SystemKeys.ROW_EXPIRY);

  private final SystemKeys area;

  ExpiryIndex(SystemKeys area) {
    this.area = area;
  }

  /** Changes the deadline on record for {@code key}. Either may be {@link Values#NEVER}. */
  public void move(Txn txn, byte[] key, long from, long to) {
    if (from != Values.NEVER && from != to) {
      txn.data().delete(entryKey(key, from));
    }
    if (to != Values.NEVER && from != to) {
      txn.data().put(entryKey(key, to), Values.EMPTY);
    }
  }

  /** The index entry for {@code key}: the deadline, then the key's own parts. */
  public byte[] entryKey(byte[] key, long deadline) {
    return Bytes.concat(area.key(deadline), key);
  }

  public long deadlineOf(byte[] entryKey) {
    return area.reader(entryKey).nextLong();
  }

  public byte[] keyOf(byte[] entryKey) {
    return Arrays.copyOfRange(entryKey, area.reader(entryKey).skip().position(), entryKey.length);
  }

  /** Every entry, the earliest deadline first. */
  public KeyRange range() {
    return area.range();
  }

  /** The entries whose deadline is at or before {@code nowMillis}. */
  public KeyRange dueBy(long nowMillis) {
    return new KeyRange(area.range().start(), area.range(nowMillis).end());
  }
}
