package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.LimitExceededException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes {@link TotalOrder#sortable}. The bytes are never kept, so the format may change. */
final class SortableBytes {
  private static final int END = 0;
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private byte[] bytes = new byte[32];
  private int length;

  private SortableBytes() {}

  static byte[] of(@Nullable Object value) {
    SortableBytes out = new SortableBytes();
    out.value(value);
    return Arrays.copyOf(out.bytes, out.length);
  }

  private void value(@Nullable Object value) {
    ValueKind kind = ValueKind.of(value);
    put(TotalOrder.rank(kind));
    if (value == null) {
      return;
    }
    switch (kind) {
      case MAP -> map((Map<?, ?>) value);
      case NODE -> content(((NodeId) value).key().bytes());
      case LIST -> list((List<?>) value);
      case RELATIONSHIP, PATH, DURATION -> list(TotalOrder.parts(value));
      case BYTES -> content((byte[]) value);
      case DATETIME -> dateTime((ZonedDateTime) value);
      case LOCAL_DATETIME -> {
        integer(((LocalDateTime) value).toLocalDate().toEpochDay());
        integer(((LocalDateTime) value).toLocalTime().toNanoOfDay());
      }
      case DATE -> integer(((LocalDate) value).toEpochDay());
      case TIME -> time((OffsetTime) value);
      case LOCAL_TIME -> integer(((LocalTime) value).toNanoOfDay());
      case STRING -> text((String) value);
      case BOOLEAN -> put((Boolean) value ? 1 : 0);
      default -> number((Number) value);
    }
  }

  private void list(List<?> list) {
    ValueLimits.checkListSize(list.size());
    for (Object element : list) {
      value(element);
    }
    put(END);
  }

  private void map(Map<?, ?> map) {
    integer(map.size());
    List<String> keys = TotalOrder.sortedKeys(map);
    keys.forEach(this::text);
    keys.forEach(key -> value(map.get(key)));
  }

  private void dateTime(ZonedDateTime value) {
    integer(value.toEpochSecond());
    integer(((long) value.getNano() << 32) + value.getOffset().getTotalSeconds());
    text(value.getZone().getId());
  }

  private void time(OffsetTime value) {
    long offset = value.getOffset().getTotalSeconds();
    integer(value.toLocalTime().toNanoOfDay() - offset * 1_000_000_000);
    integer(offset);
  }

  /** The nearest float, the side of it that the number is on, and if need be all its digits. */
  private void number(Number number) {
    double nearest = number.doubleValue() + 0.0;
    long bits = Double.doubleToLongBits(nearest);
    integer(bits < 0 ? bits ^ Long.MAX_VALUE : bits);
    int side = Integer.signum(Numbers.compare(number, nearest));
    put(side + 1);
    if (side != 0) {
      BigDecimal exact = Numbers.decimal(number).stripTrailingZeros();
      int start = length;
      integer((long) exact.precision() - exact.scale());
      text(exact.unscaledValue().abs().toString());
      for (int i = start; exact.signum() < 0 && i < length; i++) {
        bytes[i] = (byte) ~bytes[i];
      }
    }
  }

  private void text(String text) {
    for (int i = 0; i < text.length(); i++) {
      int weight = TotalOrder.weight(text.charAt(i));
      if (weight < 0x7f) {
        put(weight + 1);
      } else {
        put(0x80);
        put(weight >> 8);
        put(weight);
      }
    }
    put(END);
  }

  private void content(byte[] content) {
    for (byte each : content) {
      if (each == 0 || each == 1) {
        put(1);
      }
      put(each);
    }
    put(END);
  }

  private void integer(long value) {
    for (int shift = 56; shift >= 0; shift -= 8) {
      put((int) ((value ^ Long.MIN_VALUE) >>> shift));
    }
  }

  private void put(int value) {
    if (length == bytes.length) {
      long most = Math.min(ValueLimits.MAX_BYTES / 2, MAX_LENGTH);
      if (length >= most) {
        throw new LimitExceededException(
            "A value to sort by is over the limit of " + most + " bytes; sort by a part of it");
      }
      bytes = Arrays.copyOf(bytes, (int) Math.min(2L * length, most));
    }
    bytes[length++] = (byte) value;
  }
}
