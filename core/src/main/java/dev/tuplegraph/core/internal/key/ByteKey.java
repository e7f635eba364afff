package dev.tuplegraph.core.internal.key;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An encoded key that can be a key of a hash map. The array is shared and never changed. */
public final class ByteKey implements Comparable<ByteKey> {
  private final byte[] bytes;
  private final int hash;

  public ByteKey(byte[] bytes) {
    this.bytes = bytes;
    this.hash = Bytes.hash(bytes, bytes.length);
  }

  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int compareTo(ByteKey other) {
    return Bytes.compare(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ByteKey key && hash == key.hash && Arrays.equals(bytes, key.bytes);
  }

  /** Equal to {@link Bytes#hash} of the whole key. */
  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return KeyText.of(bytes);
  }
}
