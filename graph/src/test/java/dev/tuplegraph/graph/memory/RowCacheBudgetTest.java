package dev.tuplegraph.graph.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Range;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.Types;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads more rows than the cache can hold, and counts the bytes of heap that stay in use. */
class RowCacheBudgetTest {
  /** Rows have half of the cache. */
  private static final long SHARE = 6 << 20;

  private static final int ROWS = 1200;

  static Stream<Arguments> values() {
    Map<String, String> names = new HashMap<>();
    IntStream.range(0, 100).forEach(i -> names.put(Character.toString('!' + i), ""));
    return Stream.of(
        many("json", Map.of()),
        many("json", Map.of("a", Map.of("b", true))),
        many("json", List.of(List.of(1))),
        many("json", "a"),
        many("array(ulong)", 17),
        many("array(decimal)", new BigDecimal("12345678901234567890.5")),
        many("array(range(ulong))", Range.of(17, 18)),
        many("array(array(date))", List.of("1970-01-02")),
        Arguments.of("map", names),
        Arguments.of("text", "a".repeat(5000) + "я"));
  }

  private static Arguments many(String type, Object element) {
    return Arguments.of(type, Collections.nCopies(200, element));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("values")
  void cachedRowsFillTheirShareAndNoMore(String type, Object value, @TempDir Path dir) {
    Schema schema =
        Schema.builder().table("t", t -> t.generatedId().column("v", Types.parse(type))).build();
    StoreOptions options =
        StoreOptions.defaults().withDurability(Durability.BUFFERED).withCacheBytes(2 * SHARE);
    try (TupleGraph db = TupleGraph.open(dir, schema, options)) {
      Table<Row> table = db.table("t");
      for (long id = 1; id <= ROWS; id++) {
        table.insert(Row.of("id", id, "v", value));
      }
      long before = Heap.inUse();
      for (long id = 1; id <= ROWS; id++) {
        assertThat(table.get(id)).isPresent();
      }
      assertThat(Heap.inUse() - before).isBetween(SHARE / 3, SHARE * 5 / 4);
    }
  }
}
