package dev.tuplegraph.core;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.core.internal.key.KeyWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable tuple of parts, encoded to the same bytes as in Deno KV.
 *
 * <p>Keys sort part by part, and parts first by type: {@code byte[]}, {@code String}, integer
 * ({@code int}, {@code long} or {@code BigInteger}), {@code double}, {@code boolean}. So {@code 1}
 * and {@code 1L} are the same part, and {@code 1.0} is another.
 */
public final class Key implements Comparable<Key> {
  private final byte[] encoded;

  /** Kept from decoding, unless one of them is an array that a caller could change. */
  private final @Nullable List<Object> parts;

  private Key(byte[] encoded) {
    this(encoded, null);
  }

  private Key(byte[] encoded, @Nullable List<Object> parts) {
    this.encoded = encoded;
    this.parts = parts;
  }

  /**
   * Returns the key with these parts.
   *
   * @throws InvalidInputException for null, another type, or a string with a lone surrogate
   */
  public static Key of(Object... parts) {
    Require.notNull(parts, "parts");
    return new Key(KeyWriter.encode(parts));
  }

  /**
   * Returns the key that {@link #encode} gave these bytes for.
   *
   * @throws InvalidInputException if the bytes are not a key
   */
  public static Key decode(byte[] bytes) {
    Require.notNull(bytes, "bytes");
    byte[] copy = bytes.clone();
    List<Object> parts = new KeyReader(copy).rest();
    for (Object part : parts) {
      if (part instanceof byte[]) {
        return new Key(copy);
      }
    }
    return new Key(copy, parts);
  }

  /** Returns bytes whose unsigned order is the order of keys. */
  public byte[] encode() {
    return encoded.clone();
  }

  /** Returns this key followed by more parts. */
  public Key append(Object... parts) {
    Require.notNull(parts, "parts");
    return new Key(Bytes.concat(encoded, KeyWriter.encode(parts)));
  }

  /** Returns the parts. An integer is a {@code Long}, or a {@code BigInteger} if it needs one. */
  public List<Object> parts() {
    return Collections.unmodifiableList(parts != null ? parts : new KeyReader(encoded).rest());
  }

  /** Whether the first parts of this key are all the parts of {@code prefix}. */
  public boolean startsWith(Key prefix) {
    Require.notNull(prefix, "prefix");
    return Bytes.startsWithParts(encoded, prefix.encoded);
  }

  @Override
  public int compareTo(Key other) {
    return Bytes.compare(encoded, other.encoded);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key && Arrays.equals(encoded, key.encoded);
  }

  @Override
  public int hashCode() {
    return Bytes.hash(encoded, encoded.length);
  }

  @Override
  public String toString() {
    return KeyText.of(encoded);
  }
}
