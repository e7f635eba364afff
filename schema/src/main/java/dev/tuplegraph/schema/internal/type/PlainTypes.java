package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.schema.ColumnType;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.UUID;
import java.util.regex.Pattern;

/** Booleans, UUIDs and bytes. */
public final class PlainTypes {
  public static final ColumnType<Boolean> BOOLEAN =
      new ScalarType<>(
          "boolean", Boolean.class, PlainTypes::toBoolean, value -> value, Boolean.class::cast);
  public static final ColumnType<UUID> UUIDS =
      new ScalarType<>(
          "uuid", UUID.class, PlainTypes::toUuid, PlainTypes::uuidBytes, PlainTypes::uuidOf);
  public static final ColumnType<byte[]> BYTES =
      new ScalarType<>(
          "bytes", byte[].class, PlainTypes::toBytes, value -> value, byte[].class::cast);

  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private PlainTypes() {}

  private static Boolean toBoolean(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw ValueText.expected("true or false", value);
  }

  private static UUID toUuid(Object value) {
    if (value instanceof UUID uuid) {
      return uuid;
    } else if (value instanceof String text && UUID_TEXT.matcher(text).matches()) {
      return UUID.fromString(text);
    }
    throw ValueText.expected("a UUID", value);
  }

  private static Object uuidBytes(UUID uuid) {
    return ByteBuffer.allocate(16)
        .putLong(uuid.getMostSignificantBits())
        .putLong(uuid.getLeastSignificantBits())
        .array();
  }

  private static UUID uuidOf(Object stored) {
    ByteBuffer bytes = ByteBuffer.wrap((byte[]) stored);
    return new UUID(bytes.getLong(0), bytes.getLong(Long.BYTES));
  }

  private static byte[] toBytes(Object value) {
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    } else if (value instanceof String text) {
      try {
        return Base64.getDecoder().decode(text);
      } catch (IllegalArgumentException e) {
        throw ValueText.expected("bytes, or their Base64 text", value);
      }
    }
    throw ValueText.expected("bytes", value);
  }
}
