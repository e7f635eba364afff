package dev.tuplegraph.core.internal.key;

import dev.tuplegraph.core.InvalidInputException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads what {@link KeyWriter} wrote. It accepts only the one encoding that the writer gives each
 * tuple, so equal tuples always have equal bytes. Not thread-safe.
 */
public final class KeyReader {
  private final byte[] key;
  private int at;

  public KeyReader(byte[] key) {
    this(key, 0);
  }

  /** Starts at {@code offset}, which must be the start of a part. */
  public KeyReader(byte[] key, int offset) {
    this.key = key;
    this.at = offset;
  }

  /** Whether all of a key from {@code offset} on is one integer of at most eight bytes. */
  public static boolean isLong(byte[] key, int offset) {
    int length = offset < key.length ? Math.abs((key[offset] & 0xff) - Tags.ZERO) : -1;
    return length >= 0 && length <= Long.BYTES && key.length == offset + 1 + length;
  }

  public boolean hasNext() {
    return at < key.length;
  }

  /** The offset of the next part. */
  public int position() {
    return at;
  }

  /** Reads all remaining parts. */
  public List<Object> rest() {
    List<Object> parts = new ArrayList<>(6);
    while (hasNext()) {
      parts.add(next());
    }
    return parts;
  }

  /** Reads a byte[], String, Long, BigInteger (only beyond a long), Double or Boolean. */
  public Object next() {
    int tag = take();
    return switch (tag) {
      case Tags.BYTES -> unescaped();
      case Tags.STRING -> string();
      case Tags.DOUBLE -> number();
      case Tags.FALSE -> false;
      case Tags.TRUE -> true;
      default -> integer(tag);
    };
  }

  public String nextString() {
    if (take() != Tags.STRING) {
      throw malformed("a string was expected");
    }
    return string();
  }

  public long nextLong() {
    if (integer(take()) instanceof Long value) {
      return value;
    }
    throw malformed("an integer does not fit a long");
  }

  /** Moves past one part without building its value. */
  public KeyReader skip() {
    int tag = take();
    int length =
        switch (tag) {
          case Tags.BYTES, Tags.STRING -> terminator() + 1 - at;
          case Tags.DOUBLE -> Long.BYTES;
          case Tags.FALSE, Tags.TRUE -> 0;
          default -> integerLength(tag);
        };
    require(length);
    at += length;
    return this;
  }

  private String string() {
    int end = at;
    while (end < key.length && key[end] > 0) {
      end++;
    }
    if (end < key.length && key[end] == 0 && !isEscape(end + 1)) {
      String ascii = new String(key, at, end - at, StandardCharsets.ISO_8859_1);
      at = end + 1;
      return ascii;
    }
    byte[] utf8 = unescaped();
    String text = new String(utf8, StandardCharsets.UTF_8);
    // The fast decoder replaces bad bytes, so a replacement character needs a strict second look.
    if (text.indexOf(0xfffd) >= 0) {
      try {
        StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8));
      } catch (CharacterCodingException e) {
        throw malformed("a string is not valid UTF-8");
      }
    }
    return text;
  }

  private byte[] unescaped() {
    int end = terminator();
    byte[] out = new byte[end - at];
    int size = 0;
    while (at < end) {
      byte b = key[at];
      out[size++] = b;
      at += b == 0 ? 2 : 1;
    }
    at++;
    return size == out.length ? out : Arrays.copyOf(out, size);
  }

  private int terminator() {
    for (int i = at; i < key.length; i++) {
      if (key[i] == 0 && !isEscape(i + 1)) {
        return i;
      }
    }
    throw malformed("a string or byte part has no end");
  }

  private boolean isEscape(int index) {
    return index < key.length && key[index] == Tags.ESCAPE;
  }

  private Double number() {
    long stored = bigEndian(Long.BYTES, 0);
    long bits = stored < 0 ? stored ^ Long.MIN_VALUE : ~stored;
    double value = Double.longBitsToDouble(bits);
    if (Double.isNaN(value) && (bits & Long.MAX_VALUE) != Double.doubleToLongBits(Double.NaN)) {
      throw malformed("a NaN has a payload");
    }
    return value;
  }

  private Object integer(int tag) {
    int length = integerLength(tag);
    require(length);
    boolean negative = tag < Tags.ZERO;
    int flip = negative ? 0xff : 0;
    if (length > 0 && (key[at] & 0xff) == flip) {
      throw malformed("an integer has a leading zero");
    }
    if (length < Long.BYTES || (length == Long.BYTES && ((key[at] ^ flip) & 0x80) == 0)) {
      long magnitude = bigEndian(length, flip);
      return negative ? -magnitude : magnitude;
    }
    byte[] digits = new byte[length];
    for (int i = 0; i < length; i++) {
      digits[i] = (byte) (key[at++] ^ flip);
    }
    BigInteger value = new BigInteger(negative ? -1 : 1, digits);
    return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
  }

  private int integerLength(int tag) {
    if (tag > Tags.LONG_NEGATIVE && tag < Tags.LONG_POSITIVE) {
      return Math.abs(tag - Tags.ZERO);
    }
    if (tag != Tags.LONG_NEGATIVE && tag != Tags.LONG_POSITIVE) {
      throw malformed("0x%02x is not the expected type of part".formatted(tag));
    }
    int length = tag == Tags.LONG_NEGATIVE ? take() ^ 0xff : take();
    if (length <= Long.BYTES) {
      throw malformed("a short integer is written in the long form");
    }
    return length;
  }

  private long bigEndian(int length, int flip) {
    require(length);
    long bits = 0;
    for (int i = 0; i < length; i++) {
      bits = (bits << 8) | ((key[at++] ^ flip) & 0xff);
    }
    return bits;
  }

  private int take() {
    require(1);
    return key[at++] & 0xff;
  }

  private void require(int length) {
    if (length > key.length - at) {
      throw malformed("it ends inside a part");
    }
  }

  private InvalidInputException malformed(String reason) {
    return new InvalidInputException(
        "Malformed key " + Bytes.abbreviate(key) + " near byte " + at + ": " + reason);
  }
}
