package dev.tuplegraph.core.internal.key;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;

/** Operations on encoded keys. */
public final class Bytes {
  /** The order of the key space. */
  public static final Comparator<byte[]> ORDER = Arrays::compareUnsigned;

  private static final int SHOWN_BYTES = 48;

  private Bytes() {}

  public static int compare(byte[] a, byte[] b) {
    return Arrays.compareUnsigned(a, b);
  }

  public static byte[] min(byte[] a, byte[] b) {
    return compare(a, b) <= 0 ? a : b;
  }

  public static byte[] max(byte[] a, byte[] b) {
    return compare(a, b) >= 0 ? a : b;
  }

  public static byte[] append(byte[] bytes, int last) {
    byte[] longer = Arrays.copyOf(bytes, bytes.length + 1);
    longer[bytes.length] = (byte) last;
    return longer;
  }

  public static byte[] concat(byte[] a, byte[] b) {
    byte[] both = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, both, a.length, b.length);
    return both;
  }

  /** The least byte string above {@code key}. */
  public static byte[] successor(byte[] key) {
    return append(key, 0);
  }

  /** Whether {@code key} is {@code prefix}, or {@code prefix} followed by whole parts. */
  public static boolean startsWithParts(byte[] key, byte[] prefix) {
    int length = prefix.length;
    return key.length >= length
        && Arrays.equals(key, 0, length, prefix, 0, length)
        && (key.length == length || key[length] != Tags.ESCAPE);
  }

  /** A hash of {@code bytes[0, length)} that spreads keys which differ only in their last bytes. */
  public static int hash(byte[] bytes, int length) {
    long hash = length;
    for (int i = 0; i < length; i++) {
      hash = hash * 257 + (bytes[i] & 0xff);
    }
    hash = (hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L;
    return (int) (hash >>> 32);
  }

  /** Hex for a message, cut short if long. */
  public static String abbreviate(byte[] bytes) {
    String hex = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, SHOWN_BYTES));
    return bytes.length > SHOWN_BYTES ? hex + "..." : hex;
  }
}
