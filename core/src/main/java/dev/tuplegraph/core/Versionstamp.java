package dev.tuplegraph.core;

import dev.tuplegraph.core.internal.check.Require;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Names the commit that last wrote a key: 10 bytes, written as 20 hex digits. A later commit has a
 * greater one, across restarts too. Immutable.
 */
public final class Versionstamp implements Comparable<Versionstamp> {
  private static final int LENGTH = 10;

  /** Stands for the versionstamp of a transaction that has not committed yet. All zeros. */
  public static final Versionstamp PENDING = new Versionstamp(new byte[LENGTH]);

  private final byte[] bytes;

  private Versionstamp(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the versionstamp that {@link #toBytes} gave these bytes for. */
  public static Versionstamp of(byte[] bytes) {
    Require.notNull(bytes, "bytes");
    if (bytes.length != LENGTH) {
      throw new InvalidInputException("A versionstamp has 10 bytes, not " + bytes.length);
    }
    return new Versionstamp(bytes.clone());
  }

  /** Returns the versionstamp that {@link #toString} gave this text for. */
  public static Versionstamp parse(String hex) {
    Require.notNull(hex, "hex");
    if (hex.length() != 2 * LENGTH || !hex.chars().allMatch(HexFormat::isHexDigit)) {
      throw new InvalidInputException("A versionstamp is 20 hex digits, not \"" + hex + "\"");
    }
    return new Versionstamp(HexFormat.of().parseHex(hex));
  }

  public byte[] toBytes() {
    return bytes.clone();
  }

  @Override
  public int compareTo(Versionstamp other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Versionstamp stamp && Arrays.equals(bytes, stamp.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes);
  }
}
