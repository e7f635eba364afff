package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.type.TypedValues;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Writes a position in one order of one table as text, and reads it back. The text is a checksum,
 * which also covers the table and the order, and then the sort values as key parts. It is no secret
 * and grants nothing: a position can only drop rows from what the query finds anyway.
 */
record Cursors(TableDef table, List<SortKey> order, List<Field<StoredRow>> fields) {
  Cursors {
    if (SortKey.isRandom(order)) {
      throw new InvalidInputException(
          "A random order of " + table + " cannot be paged; use limit, or order by a column");
    }
  }

  String write(@Nullable Object[] position) {
    KeyWriter out = new KeyWriter();
    for (int i = 0; i < position.length; i++) {
      TypedValues.writeKey(out, fields.get(i).type(), position[i]);
    }
    byte[] parts = out.toBytes();
    ByteBuffer text = ByteBuffer.allocate(parts.length + Integer.BYTES);
    text.putInt(checksum(parts)).put(parts);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.array());
  }

  @Nullable Object[] read(String cursor) {
    @Nullable Object[] position = new Object[fields.size()];
    try {
      KeyReader in = new KeyReader(Base64.getUrlDecoder().decode(cursor), Integer.BYTES);
      for (int i = 0; i < position.length; i++) {
        position[i] = TypedValues.readKey(in, fields.get(i).type());
      }
      if (write(position).equals(cursor)) {
        return position;
      }
    } catch (RuntimeException e) {
      // Key forms, users' included, expect only their own output and may throw anything.
      throw foreign(cursor, e);
    }
    throw foreign(cursor, null);
  }

  private int checksum(byte[] parts) {
    CRC32 sum = new CRC32();
    sum.update((table.id() + ":" + order).getBytes(StandardCharsets.UTF_8));
    sum.update(parts);
    return (int) sum.getValue();
  }

  private InvalidInputException foreign(String cursor, @Nullable Throwable cause) {
    return new InvalidInputException(
        "The cursor %s does not come from a page of %s ordered by %s; start from the first page"
            .formatted(ValueText.of(cursor), table, order),
        cause);
  }
}
