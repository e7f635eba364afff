package dev.tuplegraph.core.internal.rocks;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.DirectSlice;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/** Keys and values packed together, on their way to a table file. Not thread-safe. */
final class ChangeBuffer {
  /** The room for keys, and that for values. */
  static final int BYTES = 64 << 10;

  private static final int MAX_CHANGES = 4096;
  private static final int DELETED = -1;

  private final byte[] keys = new byte[BYTES];
  private final byte[] values = new byte[BYTES];
  private final int[] keyLengths = new int[MAX_CHANGES];
  private final int[] valueLengths = new int[MAX_CHANGES];
  private int count;
  private int keyBytes;
  private int valueBytes;

  /** Native memory for {@link #drainTo}. */
  static ByteBuffer newScratch() {
    return ByteBuffer.allocateDirect(2 * BYTES);
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Takes a null value for a deletion. Returns false if there is no room. */
  boolean add(byte[] key, byte @Nullable [] value) {
    if (count == MAX_CHANGES
        || key.length > BYTES - keyBytes
        || (value != null && value.length > BYTES - valueBytes)) {
      return false;
    }
    System.arraycopy(key, 0, keys, keyBytes, key.length);
    keyBytes += key.length;
    keyLengths[count] = key.length;
    if (value != null) {
      System.arraycopy(value, 0, values, valueBytes, value.length);
      valueBytes += value.length;
    }
    valueLengths[count++] = value == null ? DELETED : value.length;
    return true;
  }

  /**
   * Two slices move through {@code scratch}. Given arrays or buffers, native code would call back
   * into the JVM several times for each.
   */
  void drainTo(SstFileWriter file, ByteBuffer scratch) throws RocksDBException {
    scratch.put(0, keys, 0, keyBytes).put(BYTES, values, 0, valueBytes);
    try (DirectSlice key = new DirectSlice(scratch, 0);
        DirectSlice value = new DirectSlice(scratch.slice(BYTES, BYTES), 0)) {
      for (int i = 0; i < count; i++) {
        key.setLength(keyLengths[i]);
        if (valueLengths[i] == DELETED) {
          file.delete(key);
        } else {
          value.setLength(valueLengths[i]);
          file.put(key, value);
          value.removePrefix(valueLengths[i]);
        }
        key.removePrefix(keyLengths[i]);
      }
    }
    count = 0;
    keyBytes = 0;
    valueBytes = 0;
  }
}
