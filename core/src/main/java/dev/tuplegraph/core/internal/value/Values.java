package dev.tuplegraph.core.internal.value;

import dev.tuplegraph.core.CorruptionException;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.key.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The header of every stored value: a 10-byte versionstamp, a byte for the {@link Kind}, and, if
 * that byte's top bit is set, a deadline in epoch milliseconds. The payload follows.
 */
public final class Values {
  /** The deadline of a value that does not expire. */
  public static final long NEVER = Long.MAX_VALUE;

  /** The value of an index entry. Shared, like every array that is given to an engine. */
  @SuppressWarnings("MutablePublicArray")
  public static final byte[] EMPTY = of(Kind.EMPTY, new byte[0], NEVER);

  private static final int KIND_AT = Engine.STAMP_BYTES;
  private static final int SHORT_HEADER = KIND_AT + 1;
  private static final int LONG_HEADER = SHORT_HEADER + Long.BYTES;
  private static final int EXPIRES = 0x80;
  private static final List<Kind> KINDS = List.of(Kind.values());

  private Values() {}

  public static byte[] of(Kind kind, byte[] payload) {
    return of(kind, payload, NEVER);
  }

  public static byte[] of(Kind kind, byte[] payload, long deadline) {
    return of(kind, payload, payload.length, deadline);
  }

  /** Builds a value from the first {@code length} bytes of {@code payload}. */
  @SuppressWarnings("EnumOrdinal")
  public static byte[] of(Kind kind, byte[] payload, int length, long deadline) {
    int header = deadline == NEVER ? SHORT_HEADER : LONG_HEADER;
    byte[] value = new byte[header + length];
    value[KIND_AT] = (byte) (kind.ordinal() | (deadline == NEVER ? 0 : EXPIRES));
    if (deadline != NEVER) {
      ByteBuffer.wrap(value).putLong(SHORT_HEADER, deadline);
    }
    System.arraycopy(payload, 0, value, header, length);
    return value;
  }

  public static byte[] ofU64(long bits) {
    return of(Kind.U64, ByteBuffer.allocate(Long.BYTES).putLong(bits).array());
  }

  public static long u64(byte[] value) {
    int offset = payloadOffset(value);
    if (kind(value) != Kind.U64 || value.length - offset != Long.BYTES) {
      throw damaged(value);
    }
    return ByteBuffer.wrap(value).getLong(offset);
  }

  public static Kind kind(byte[] value) {
    payloadOffset(value);
    int code = value[KIND_AT] & (EXPIRES - 1);
    if (code >= KINDS.size()) {
      throw damaged(value);
    }
    return KINDS.get(code);
  }

  /** The versionstamp, which is all zero until the value's transaction commits. */
  public static byte[] stamp(byte[] value) {
    payloadOffset(value);
    return Arrays.copyOf(value, Engine.STAMP_BYTES);
  }

  public static long deadline(byte[] value) {
    return payloadOffset(value) == LONG_HEADER
        ? ByteBuffer.wrap(value).getLong(SHORT_HEADER)
        : NEVER;
  }

  /** A value is gone from its deadline on. */
  public static boolean isExpired(byte[] value, long nowMillis) {
    return deadline(value) <= nowMillis;
  }

  public static int payloadOffset(byte[] value) {
    int header = value.length > KIND_AT && value[KIND_AT] < 0 ? LONG_HEADER : SHORT_HEADER;
    if (value.length < header) {
      throw damaged(value);
    }
    return header;
  }

  public static byte[] payload(byte[] value) {
    return Arrays.copyOfRange(value, payloadOffset(value), value.length);
  }

  private static CorruptionException damaged(byte[] value) {
    return new CorruptionException("A stored value is malformed: " + Bytes.abbreviate(value));
  }
}
