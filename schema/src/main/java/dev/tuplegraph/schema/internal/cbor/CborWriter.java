package dev.tuplegraph.schema.internal.cbor;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.schema.ColumnType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Appends CBOR items of definite length. Not thread-safe. */
public final class CborWriter {
  private byte[] buffer;
  private int size;

  /** Starts after {@code header}. */
  public CborWriter(byte[] header) {
    buffer = Arrays.copyOf(header, header.length + 96);
    size = header.length;
  }

  public CborWriter array(int length) {
    return head(MajorType.ARRAY, length);
  }

  public CborWriter map(int entries) {
    return head(MajorType.MAP, entries);
  }

  public CborWriter integer(long value) {
    return value < 0 ? head(MajorType.NEGATIVE, ~value) : head(MajorType.UNSIGNED, value);
  }

  public CborWriter bytes(byte[] value) {
    return head(MajorType.BYTES, value.length).raw(value, 0, value.length);
  }

  public CborWriter text(String value) {
    byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
    return head(MajorType.TEXT, utf8.length).raw(utf8, 0, utf8.length);
  }

  /** Appends items that are already encoded. */
  public CborWriter raw(byte[] encoded, int from, int to) {
    reserve(to - from);
    System.arraycopy(encoded, from, buffer, size, to - from);
    size += to - from;
    return this;
  }

  /** Appends null, or any form that {@link ColumnType#toStored} may return. */
  public CborWriter value(@Nullable Object value) {
    return value(value, 0);
  }

  private CborWriter value(@Nullable Object value, int depth) {
    if (value == null) {
      return put(MajorType.NULL, 0, 0);
    } else if (value instanceof String text) {
      return text(text);
    } else if (value instanceof Long || value instanceof Integer) {
      return integer(((Number) value).longValue());
    } else if (value instanceof Double number) {
      return put(MajorType.DOUBLE, Double.doubleToLongBits(number), Long.BYTES);
    } else if (value instanceof Boolean flag) {
      return put(flag ? MajorType.TRUE : MajorType.FALSE, 0, 0);
    } else if (value instanceof byte[] bytes) {
      return bytes(bytes);
    } else if (value instanceof BigDecimal decimal) {
      return head(MajorType.TAG, MajorType.TAG_DECIMAL)
          .array(2)
          .integer(-(long) decimal.scale())
          .big(decimal.unscaledValue());
    } else if (value instanceof BigInteger integer) {
      return big(integer);
    }
    return container(value, depth + 1);
  }

  private CborWriter container(Object value, int depth) {
    if (depth > MajorType.MAX_DEPTH) {
      throw new LimitExceededException("A column's value is nested deeper than the limit of 500");
    } else if (value instanceof List<?> list) {
      array(list.size());
      list.forEach(element -> value(element, depth));
    } else if (value instanceof Map<?, ?> map
        && map.keySet().stream().allMatch(String.class::isInstance)) {
      map(map.size());
      map.forEach((key, element) -> text((String) key).value(element, depth));
    } else {
      throw new InvalidInputException(
          "A column type's toStored returned a "
              + value.getClass().getName()
              + "; return a String, Long, BigInteger, BigDecimal, Double, Boolean or byte[], or a List or string-keyed Map of these");
    }
    return this;
  }

  private CborWriter big(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return integer(value.longValue());
    }
    return value.signum() < 0
        ? head(MajorType.TAG, MajorType.TAG_BIG_NEGATIVE).bytes(value.not().toByteArray())
        : head(MajorType.TAG, MajorType.TAG_BIG_POSITIVE).bytes(value.toByteArray());
  }

  private CborWriter head(int major, long argument) {
    if (argument < MajorType.FOLLOWS) {
      reserve(1);
      buffer[size++] = (byte) (major << 5 | (int) argument);
      return this;
    }
    int log = argument <= 0xff ? 0 : argument <= 0xffff ? 1 : argument <= 0xffff_ffffL ? 2 : 3;
    return put(major << 5 | (MajorType.FOLLOWS + log), argument, 1 << log);
  }

  private CborWriter put(int first, long argument, int length) {
    reserve(1 + length);
    buffer[size++] = (byte) first;
    for (int shift = 8 * (length - 1); shift >= 0; shift -= 8) {
      buffer[size++] = (byte) (argument >>> shift);
    }
    return this;
  }

  private void reserve(int more) {
    if (more > buffer.length - size) {
      buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, size + more));
    }
  }

  /** Drops all that was written, the header too. */
  public CborWriter clear() {
    size = 0;
    return this;
  }

  public int size() {
    return size;
  }

  /** The writer's own array, which starts with what was written. */
  public byte[] buffer() {
    return buffer;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(buffer, size);
  }
}
