package dev.tuplegraph.schema.internal.cbor;

import dev.tuplegraph.core.CorruptionException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link CborWriter} wrote. Anything else is a {@link CorruptionException}. Not
 * thread-safe.
 */
public final class CborReader {
  private final byte[] in;
  private int at;

  public CborReader(byte[] in, int offset) {
    this.in = in;
    this.at = offset;
  }

  /** Where the bytes start of the item at an offset, if that is a text; and otherwise -1. */
  public static int textAt(byte[] in, int offset) {
    int small = in[offset] & 0x1f;
    if ((in[offset] & 0xff) >>> 5 != MajorType.TEXT) {
      return -1;
    }
    return offset + 1 + (small < MajorType.FOLLOWS ? 0 : 1 << (small - MajorType.FOLLOWS));
  }

  /** The offset of the next item. */
  public int position() {
    return at;
  }

  /** Starts an array and returns its length. */
  public int array() {
    return length(MajorType.ARRAY);
  }

  /** Starts a map and returns the number of its entries. */
  public int map() {
    return length(MajorType.MAP);
  }

  public long integer() {
    return peek() >>> 5 == MajorType.NEGATIVE
        ? ~argument(MajorType.NEGATIVE)
        : argument(MajorType.UNSIGNED);
  }

  public byte[] bytes() {
    int length = length(MajorType.BYTES);
    at += length;
    return Arrays.copyOfRange(in, at - length, at);
  }

  public String text() {
    int length = length(MajorType.TEXT);
    at += length;
    return new String(in, at - length, length, StandardCharsets.UTF_8);
  }

  /** Reads any item. */
  public @Nullable Object value() {
    return value(0);
  }

  private @Nullable Object value(int depth) {
    if (depth > MajorType.MAX_DEPTH + 2) {
      throw damaged();
    }
    return switch (peek() >>> 5) {
      case MajorType.UNSIGNED, MajorType.NEGATIVE -> integer();
      case MajorType.BYTES -> bytes();
      case MajorType.TEXT -> text();
      case MajorType.ARRAY -> list(depth + 1);
      case MajorType.MAP -> fields(depth + 1);
      case MajorType.TAG -> tagged(depth + 1);
      default -> simple();
    };
  }

  private List<@Nullable Object> list(int depth) {
    List<@Nullable Object> list = new ArrayList<>();
    for (int left = array(); left > 0; left--) {
      list.add(value(depth));
    }
    return list;
  }

  private Map<String, @Nullable Object> fields(int depth) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int left = map(); left > 0; left--) {
      fields.put(text(), value(depth));
    }
    return fields;
  }

  private Object tagged(int depth) {
    long tag = argument(MajorType.TAG);
    if (tag == MajorType.TAG_BIG_POSITIVE) {
      return new BigInteger(1, bytes());
    } else if (tag == MajorType.TAG_BIG_NEGATIVE) {
      return new BigInteger(1, bytes()).not();
    } else if (tag == MajorType.TAG_DECIMAL && array() == 2) {
      int scale = (int) -integer();
      Object unscaled = value(depth);
      if (unscaled instanceof Long small) {
        return BigDecimal.valueOf(small, scale);
      } else if (unscaled instanceof BigInteger big) {
        return new BigDecimal(big, scale);
      }
    }
    throw damaged();
  }

  private @Nullable Object simple() {
    return switch ((int) take(1)) {
      case MajorType.NULL -> null;
      case MajorType.TRUE -> true;
      case MajorType.FALSE -> false;
      case MajorType.DOUBLE -> Double.longBitsToDouble(take(Long.BYTES));
      default -> throw damaged();
    };
  }

  /** Every byte or element takes at least a byte, which bounds what a damaged length can claim. */
  private int length(int major) {
    long length = argument(major);
    if (length > in.length - at) {
      throw damaged();
    }
    return (int) length;
  }

  private long argument(int major) {
    int first = peek();
    int small = first & 0x1f;
    if (first >>> 5 != major || small > MajorType.FOLLOWS + 3) {
      throw damaged();
    }
    at++;
    long argument = small < MajorType.FOLLOWS ? small : take(1 << (small - MajorType.FOLLOWS));
    if (argument < 0) {
      throw damaged();
    }
    return argument;
  }

  private long take(int length) {
    long bits = 0;
    for (int i = 0; i < length; i++) {
      bits = bits << 8 | peek();
      at++;
    }
    return bits;
  }

  private int peek() {
    if (at >= in.length) {
      throw damaged();
    }
    return in[at] & 0xff;
  }

  private CorruptionException damaged() {
    return new CorruptionException(
        "A stored value is malformed at byte " + at + "; restore the store from a backup");
  }
}
