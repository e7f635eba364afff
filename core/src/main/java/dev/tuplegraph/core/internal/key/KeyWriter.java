package dev.tuplegraph.core.internal.key;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Appends key parts in an encoding whose unsigned byte order is tuple order. Not thread-safe. */
public final class KeyWriter {
  private static final int MAX_INTEGER_BYTES = 255;

  /** Only storing a key applies the key limit. This keeps one from filling the heap before that. */
  private static final int HOPELESS_BYTES = 16 << 20;

  private static final long QUIET_NAN = 0x7ff8000000000000L;

  private byte[] buffer;
  private int size;

  public KeyWriter() {
    buffer = new byte[64];
  }

  /** Starts with parts that are already encoded. */
  public KeyWriter(byte[] prefix) {
    buffer = Arrays.copyOf(prefix, prefix.length + 32);
    size = prefix.length;
  }

  /** Encodes a whole tuple. */
  public static byte[] encode(Object... parts) {
    KeyWriter writer = new KeyWriter();
    for (Object part : parts) {
      writer.part(part);
      if (writer.size > HOPELESS_BYTES) {
        throw new LimitExceededException("A key takes more than 16 MiB; the key limit is 8 KiB");
      }
    }
    return writer.toBytes();
  }

  /** Appends a part of any of the five types. */
  public KeyWriter part(@Nullable Object part) {
    if (part instanceof String text) {
      return string(text);
    } else if (part instanceof Long || part instanceof Integer) {
      return integer(((Number) part).longValue());
    } else if (part instanceof byte[] bytes) {
      return bytes(bytes);
    } else if (part instanceof Double number) {
      return number(number);
    } else if (part instanceof Boolean flag) {
      return bool(flag);
    } else if (part instanceof BigInteger integer) {
      return integer(integer);
    }
    throw new InvalidInputException(
        "A key part cannot be "
            + (part == null ? "null" : "a " + part.getClass().getName())
            + "; use byte[], String, int, long, BigInteger, double or boolean");
  }

  public KeyWriter bytes(byte[] value) {
    reserve(2 * value.length + 2);
    put(Tags.BYTES);
    for (byte b : value) {
      put(b);
      if (b == 0) {
        put(Tags.ESCAPE);
      }
    }
    put(0);
    return this;
  }

  public KeyWriter string(String value) {
    int length = value.length();
    reserve(length + 2);
    byte[] out = buffer;
    int at = size;
    out[at++] = Tags.STRING;
    int i = 0;
    for (char c; i < length && (c = value.charAt(i)) != 0 && c < 0x80; i++) {
      out[at++] = (byte) c;
    }
    size = at;
    if (i < length) {
      utf8(value, i);
    }
    put(0);
    return this;
  }

  private void utf8(String value, int from) {
    reserve(3 * (value.length() - from) + 1);
    for (int i = from; i < value.length(); ) {
      int c = value.codePointAt(i);
      if (c == 0) {
        put(0);
        put(Tags.ESCAPE);
      } else if (c < 0x80) {
        put(c);
      } else if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
        throw new InvalidInputException(
            "A string in a key has a lone surrogate (U+%04X) at index %d; store it as bytes instead"
                .formatted(c, i));
      } else {
        int tail = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        put((0xff80 >> tail) | (c >> (6 * tail)));
        while (--tail >= 0) {
          put(0x80 | ((c >> (6 * tail)) & 0x3f));
        }
      }
      i += Character.charCount(c);
    }
  }

  public KeyWriter integer(long value) {
    // The magnitude of Long.MIN_VALUE overflows to itself, which is right when read as unsigned.
    long magnitude = value < 0 ? -value : value;
    int length = (71 - Long.numberOfLeadingZeros(magnitude)) >>> 3;
    reserve(9);
    put(value < 0 ? Tags.ZERO - length : Tags.ZERO + length);
    putBigEndian(value < 0 ? ~magnitude : magnitude, length);
    return this;
  }

  public KeyWriter integer(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return integer(value.longValue());
    }
    BigInteger magnitude = value.abs();
    int length = (magnitude.bitLength() + 7) >>> 3;
    if (length > MAX_INTEGER_BYTES) {
      throw new LimitExceededException(
          "An integer in a key needs " + length + " bytes; the limit is " + MAX_INTEGER_BYTES);
    }
    boolean negative = value.signum() < 0;
    int flip = negative ? 0xff : 0;
    reserve(length + 2);
    if (length <= Long.BYTES) {
      put(negative ? Tags.ZERO - length : Tags.ZERO + length);
    } else {
      put(negative ? Tags.LONG_NEGATIVE : Tags.LONG_POSITIVE);
      put(length ^ flip);
    }
    byte[] digits = magnitude.toByteArray();
    for (int i = digits.length - length; i < digits.length; i++) {
      put(digits[i] ^ flip);
    }
    return this;
  }

  /** Appends a double. Every NaN becomes the quiet NaN of its sign. */
  public KeyWriter number(double value) {
    long bits = Double.doubleToRawLongBits(value);
    if (Double.isNaN(value)) {
      bits = (bits & Long.MIN_VALUE) | QUIET_NAN;
    }
    reserve(9);
    put(Tags.DOUBLE);
    putBigEndian(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE, Long.BYTES);
    return this;
  }

  public KeyWriter bool(boolean value) {
    reserve(1);
    put(value ? Tags.TRUE : Tags.FALSE);
    return this;
  }

  /** Appends parts that are already encoded. */
  public KeyWriter raw(byte[] encoded) {
    return raw(encoded, 0, encoded.length);
  }

  /** Appends the encoded parts in {@code encoded[from, to)}. */
  public KeyWriter raw(byte[] encoded, int from, int to) {
    reserve(to - from);
    System.arraycopy(encoded, from, buffer, size, to - from);
    size += to - from;
    return this;
  }

  /** Keeps only the first {@code length} bytes, so that the writer can be used again. */
  public KeyWriter truncate(int length) {
    size = length;
    return this;
  }

  public int size() {
    return size;
  }

  /** The writer's own array, which starts with what was written. */
  public byte[] buffer() {
    return buffer;
  }

  /** Returns a copy of what was written; the writer can go on. */
  public byte[] toBytes() {
    return Arrays.copyOf(buffer, size);
  }

  private void putBigEndian(long bits, int length) {
    for (int shift = 8 * (length - 1); shift >= 0; shift -= 8) {
      buffer[size++] = (byte) (bits >>> shift);
    }
  }

  private void put(int b) {
    buffer[size++] = (byte) b;
  }

  private void reserve(int more) {
    if (more > buffer.length - size) {
      buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, size + more));
    }
  }
}
