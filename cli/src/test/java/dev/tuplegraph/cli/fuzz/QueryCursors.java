package dev.tuplegraph.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;

/**
 * Forges cursors with a right checksum, which a fuzzer would never hit on. An input is one byte
 * that picks the order, and then the position.
 */
final class QueryCursors {
  private static final Table<Row> ITEMS = Sample.DB.table("item");

  private QueryCursors() {}

  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (byte order = 0; order < Sample.ORDERED.size(); order++) {
      Query<Row> query = ordered(order);
      for (int rows = 1; rows <= 2; rows++) {
        String cursor = query.page(rows).cursor().orElseThrow();
        byte[] real = Base64.getUrlDecoder().decode(cursor);
        byte[] seed = Arrays.copyOfRange(real, Integer.BYTES - 1, real.length);
        seed[0] = order;
        assertThat(forge(seed)).isEqualTo(cursor);
        seeds.add(seed);
      }
    }
    return seeds;
  }

  static void parse(byte[] input) {
    if (input.length > 0) {
      ordered(input[0]).after(forge(input)).page(1);
    }
  }

  private static Query<Row> ordered(byte order) {
    return ITEMS
        .query()
        .orderBy(Order.desc(Sample.ORDERED.get((order & 0xff) % Sample.ORDERED.size())));
  }

  private static String forge(byte[] input) {
    CRC32 sum = new CRC32();
    int table = ((TableDef) Sample.DB.schema().table("item")).id();
    sum.update((table + ":" + orderText(input[0])).getBytes(StandardCharsets.UTF_8));
    sum.update(input, 1, input.length - 1);
    ByteBuffer cursor = ByteBuffer.allocate(Integer.BYTES + input.length - 1);
    cursor.putInt((int) sum.getValue()).put(input, 1, input.length - 1);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(cursor.array());
  }

  /** The checksum covers the order in the words that a refusal uses. */
  private static String orderText(byte order) {
    String refusal = catchThrowable(() -> ordered(order).after("x").page(1)).getMessage();
    return refusal.substring(refusal.indexOf('['), refusal.lastIndexOf(']') + 1);
  }
}
