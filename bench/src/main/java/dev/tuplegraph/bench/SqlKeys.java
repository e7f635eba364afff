package dev.tuplegraph.bench;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;

/**
 * How a SQL database holds the keys.
 *
 * @param uuidAsBlob for a database without a type for UUIDs
 */
record SqlKeys(Keys keys, boolean uuidAsBlob) {
  String columnType() {
    return switch (keys) {
      case INTEGER -> "integer";
      case UUID -> uuidAsBlob ? "blob" : "uuid";
      case STRING -> "varchar";
    };
  }

  Object parameter(Object key) {
    if (uuidAsBlob && key instanceof UUID uuid) {
      return ByteBuffer.allocate(16)
          .putLong(uuid.getMostSignificantBits())
          .putLong(uuid.getLeastSignificantBits())
          .array();
    }
    return key;
  }

  Object read(ResultSet row, int column) throws SQLException {
    return switch (keys) {
      case INTEGER -> row.getLong(column);
      case UUID -> uuidAsBlob ? uuid(row.getBytes(column)) : row.getObject(column);
      case STRING -> row.getString(column);
    };
  }

  private static UUID uuid(byte[] blob) {
    ByteBuffer bytes = ByteBuffer.wrap(blob);
    return new UUID(bytes.getLong(), bytes.getLong());
  }
}
