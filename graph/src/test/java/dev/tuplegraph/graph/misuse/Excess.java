package dev.tuplegraph.graph.misuse;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.AtomicOperation;
import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.Types;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Scenarios that ask for far more than a limit allows, or than the child's small heap holds. */
public final class Excess {
  private static final int MIB = 1 << 20;
  private static final Key KEY = Key.of("k");
  private static final String MEBIBYTE = "x".repeat(MIB);
  private static final Schema SCHEMA =
      Schema.builder()
          .table(
              "doc",
              t ->
                  t.column("name", Types.TEXT)
                      .column("tag", Types.TEXT)
                      .column("bytes", Types.BYTES)
                      .column("lines", Types.array(Types.TEXT))
                      .column("json", Types.JSON)
                      .column("amount", Types.DECIMAL)
                      .column("price", Types.decimal(10, 2))
                      .primaryKey("name")
                      .index("tag")
                      .index("amount"))
          .build();

  private static volatile boolean gadgetWasMade;

  private final TupleGraph db;
  private final Kv kv;
  private final Table<Row> docs;
  private final Random random;

  public Excess(Path folder, Random random) {
    this.random = random;
    db =
        TupleGraph.open(
            folder, SCHEMA, StoreOptions.defaults().withDurability(Durability.BUFFERED));
    kv = db.kv();
    docs = db.table("doc");
  }

  /** The error names the limit, stays short, and leaves nothing stored. */
  private void assertRefused(String limit, Runnable call) {
    long commits = db.statistics().commits();
    assertThatThrownBy(call::run)
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining(limit)
        .message()
        .hasSizeLessThan(1000);
    assertThat(db.statistics().commits()).isEqualTo(commits);
  }

  private void insert(String column, Object value) {
    docs.insert(Row.of("name", "n").with(column, value));
  }

  public void keys() {
    try (db) {
      kv.set(Key.of("x".repeat(8190)), 1);
      for (int length : new int[] {8191, 8192 + random.nextInt(MIB), 10 * MIB}) {
        String part = "x".repeat(length);
        assertRefused("8 KiB", () -> kv.set(Key.of(part), 1));
        assertRefused("8 KiB", () -> insert("name", part));
        assertRefused("8 KiB", () -> insert("tag", part));
      }
      assertRefused("8 KiB", () -> kv.set(Key.of(nCopies(2000, MEBIBYTE).toArray()), 1));
    }
  }

  public void values() {
    try (db) {
      byte[] large = new byte[16 * MIB + 1 + random.nextInt(MIB)];
      assertRefused("16 MiB", () -> kv.set(KEY, large));
      assertRefused("16 MiB", () -> kv.queue("q").enqueue(large));
      assertRefused("16 MiB", () -> insert("bytes", large));
      List<String> terabyte = nCopies(MIB, MEBIBYTE);
      assertRefused("16 MiB", () -> kv.set(KEY, terabyte));
      assertRefused("16 MiB", () -> insert("lines", terabyte));
      assertRefused("16 MiB", () -> insert("json", terabyte));
    }
  }

  public void aValueThatDoublesAtEachLevel() {
    Object tree = 1;
    for (int level = 0; level < 60; level++) {
      tree = List.of(tree, tree);
    }
    Object exabyte = tree;
    try (db) {
      assertRefused("16 MiB", () -> kv.set(KEY, exabyte));
      assertRefused("limit", () -> insert("json", exabyte));
    }
  }

  public void theLargestValueFits() {
    try (db) {
      kv.set(KEY, new byte[16 * MIB]);
      assertThat(kv.get(KEY, byte[].class).value().length).isEqualTo(16 * MIB);
    }
  }

  public void nesting() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    try (db) {
      for (Object value : List.of(nested(501), nested(100_000), cycle)) {
        assertRefused("500", () -> kv.set(KEY, value));
        assertRefused("500", () -> insert("json", value));
      }
      kv.set(KEY, nested(500));
      assertThat(kv.get(KEY, Object.class).value()).isEqualTo(nested(500));
    }
  }

  private static Object nested(int depth) {
    Object value = 1;
    for (int level = 0; level < depth; level++) {
      value = List.of(value);
    }
    return value;
  }

  public void transactions() {
    byte[] chunk = new byte[MIB / 2 + random.nextInt(MIB)];
    try (db) {
      assertEndless((tx, i) -> tx.kv().set(Key.of(i), chunk));
      assertEndless((tx, i) -> tx.kv().delete(Key.of(i)));
      assertEndless((tx, i) -> tx.kv().atomic().sum(KEY, 1).commit());
      assertEndless((tx, i) -> tx.kv().deleteAll(Selector.prefix(Key.of(i))));
      assertEndless((tx, i) -> tx.kv().queue("q").enqueue(chunk));
      assertEndless((tx, i) -> tx.table("doc").insert(Row.of("name", "n" + i, "bytes", chunk)));
      assertEndless((tx, i) -> tx.table("doc").insert(Row.of("name", "n" + i)));
      assertEndless((tx, i) -> tx.kv().transact(in -> forever(n -> in.set(KEY, chunk))));
      AtomicOperation sets = kv.atomic();
      assertRefused("transaction limit", () -> forever(i -> sets.set(Key.of(i), chunk)));
    }
  }

  private void assertEndless(BiConsumer<Graph, Long> write) {
    assertRefused("transaction limit", () -> db.transact(tx -> forever(i -> write.accept(tx, i))));
  }

  private static Object forever(Consumer<Long> step) {
    for (long i = 0; ; i++) {
      step.accept(i);
    }
  }

  public void aTransactionMayReadMoreThanTheHeapHolds() {
    String padding = "x".repeat(8000);
    try (db) {
      kv.transact(
          tx -> {
            for (int i = 0; i < 20_000; i++) {
              assertThat(tx.get(Key.of(i, padding), Object.class).isPresent()).isFalse();
            }
            return tx.set(KEY, 1);
          });
    }
  }

  public void conditionsThatInviteEndlessWork() {
    try (db) {
      docs.insert(Row.of("name", "a".repeat(8000), "tag", "t7", "amount", BigDecimal.ONE));
      assertThat(docs.where(Conditions.like("name", "%a".repeat(200) + "%b")).count()).isZero();
      assertThat(docs.where(Conditions.iLike("name", "%_".repeat(200) + "b%")).count()).isZero();
      List<String> tags = IntStream.range(0, 100_000).mapToObj(i -> "t" + i).toList();
      Query<Row> product =
          docs.where(Conditions.and(Conditions.in("tag", tags), Conditions.in("name", tags)));
      assertThat(product.count()).isZero();
      assertThat(docs.where(Conditions.in("tag", tags)).count()).isEqualTo(1);
      for (String number : List.of("1e999999999", "1e-999999999")) {
        BigDecimal huge = new BigDecimal(number);
        assertThatThrownBy(() -> insert("amount", huge)).isInstanceOf(TupleGraphException.class);
        assertThatThrownBy(() -> docs.increment("a".repeat(8000), "amount", huge))
            .isInstanceOf(TupleGraphException.class);
      }
      assertThatThrownBy(() -> insert("price", new BigDecimal("1e999999999")))
          .isInstanceOf(TupleGraphException.class);
    }
  }

  public void forgedCursors() {
    try (db) {
      IntStream.range(0, 5).forEach(i -> insert("name", "n" + i));
      IntStream.range(0, 5).forEach(i -> kv.set(Key.of("in", i), i));
      kv.set(Key.of("out"), 1);
      Query<Row> query = docs.query().orderBy("tag");
      Selector selector = Selector.prefix(Key.of("in")).limit(2);
      String rowCursor = query.page(2).cursor().orElseThrow();
      String keyCursor = kv.keys(selector).page().cursor().orElseThrow();
      for (int i = 0; i < (Seeds.SOAK ? 200_000 : 500); i++) {
        refusedOr(() -> assertThat(query.after(forged(rowCursor)).toList()).hasSizeLessThan(6));
        refusedOr(
            () ->
                assertThat(kv.keys(selector.after(forged(keyCursor))).toList())
                    .allMatch(key -> key.parts().get(0).equals("in")));
      }
    }
  }

  private String forged(String cursor) {
    int at = random.nextInt(cursor.length());
    return cursor.substring(0, at)
        + String.valueOf("_-Af9".charAt(random.nextInt(5))).repeat(random.nextInt(9))
        + cursor.substring(Math.min(cursor.length(), at + random.nextInt(9)));
  }

  private static void refusedOr(Runnable check) {
    try {
      check.run();
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageContaining("cursor");
    }
  }

  /** A class that stored data might like to have made. */
  public static final class Gadget {
    static {
      gadgetWasMade = true;
    }
  }

  record Holder(Object anything, Class<?> type) {}

  public void storedDataNeverChoosesAClass() {
    String name = Excess.class.getName() + "$Gadget";
    try (db) {
      for (Object value : List.of(Map.of("@class", name), List.of(name, Map.of()))) {
        kv.set(KEY, Map.of("anything", value));
        assertThat(kv.get(KEY, Holder.class).value().anything()).isEqualTo(value);
      }
      kv.set(KEY, Map.of("type", name));
      assertThatThrownBy(() -> kv.get(KEY, Holder.class)).isInstanceOf(InvalidInputException.class);
      assertThat(gadgetWasMade).isFalse();
    }
  }

  public void theHarnessCatchesAStoreWithoutATransactionLimit() {
    db.close();
    try (Kv unlimited = Kv.inMemory(StoreOptions.defaults().withTransactionLimit(Long.MAX_VALUE))) {
      assertThatThrownBy(() -> unlimited.transact(tx -> forever(i -> tx.set(Key.of(i), MEBIBYTE))))
          .isInstanceOf(OutOfMemoryError.class);
    }
  }
}
