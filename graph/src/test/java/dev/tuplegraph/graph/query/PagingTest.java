package dev.tuplegraph.graph.query;

import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.gt;
import static dev.tuplegraph.schema.Conditions.lt;
import static dev.tuplegraph.schema.Conditions.lte;
import static dev.tuplegraph.schema.Order.desc;
import static dev.tuplegraph.schema.Order.random;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.Page;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.Types;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PagingTest extends QueryTestBase {
  @Test
  void limitCountsRowsMatchedNotRowsScanned() {
    Table<Row> table = table(t -> t.column("n", Types.INT));
    insert(table, 1, 100, n -> Row.of("n", n));
    Page<Row> page = table.where(gt("n", 50)).page(10);
    assertThat(all(page.items(), "n")).isEqualTo(IntStream.rangeClosed(51, 60).boxed().toList());
    assertThat(table.where(gt("n", 50)).limit(10).toList()).isEqualTo(page.items());
    assertThat(all(table.where(gt("n", 50)).after(page.cursor().orElseThrow()).limit(1), "n"))
        .containsExactly(61);
    assertThat(table.where(gt("n", 90)).page(10).cursor()).isEmpty();
  }

  @Test
  void aRangeConditionReadsAnIndexInNumericOrder() {
    Query<Row> small = values(Types.INT, 100, 2, 10, -5, null).where(lte("v", 10));
    assertThat(all(small, "v")).containsExactly(-5, 2, 10);
    assertThat(small.explain()).contains("range of index 't_by_v'");
  }

  @Test
  void aCursorStaysRightWhenValuesTieAndRowsComeAndGo() {
    Table<Row> table = values(Types.INT, 1, 1, 1, 1, 2, 2);
    Query<Row> query = table.query().orderBy("v");
    String cursor = query.page(2).cursor().orElseThrow();
    table.delete(2);
    table.delete(3);
    table.insertMany(List.of(Row.of("v", 0), Row.of("v", 1)));
    assertThat(all(query.after(cursor), "id")).containsExactly(4L, 8L, 5L, 6L);
    assertThat(query.after(cursor).count()).isEqualTo(4);
  }

  @Test
  void compositeKeysThatConcatenateAlikeAreTwoRowsOfACursor() {
    open(
        Schema.builder()
            .table(
                "t",
                t -> t.column("a", Types.STRING).column("b", Types.STRING).primaryKey("a", "b")));
    Table<Row> table = store.table("t");
    table.insertMany(
        List.of(
            Row.of("a", "ab", "b", "c"), Row.of("a", "a", "b", "bc"), Row.of("a", "a\0", "b", "")));
    Page<Row> first = table.query().page(1);
    assertThat(all(first.items(), "b")).containsExactly("bc");
    assertThat(all(table.query().after(first.cursor().orElseThrow()), "b"))
        .containsExactly("", "c");
    assertThat(all(table.where(eq("a", "a")), "b")).containsExactly("bc");
    assertThat(all(table.where(gt("a", "a")), "b")).containsExactly("", "c");
  }

  @Test
  void aForgedOrForeignCursorIsRefused() {
    Table<Row> table = values(Types.decimal(6, 2), 1, 2, 3);
    Query<Row> query = table.query().orderBy("v");
    String cursor = query.page(1).cursor().orElseThrow();
    refused(() -> table.query().orderBy(desc("v")).after(cursor).toList(), "cursor", "first page");
    for (String text :
        List.of("", "!", "AA", cursor + "AA", cursor.substring(1), "_".repeat(100_000))) {
      refused(() -> query.after(text).page(1), "cursor");
    }
    byte[] bytes = Base64.getUrlDecoder().decode(cursor);
    for (int bit = 0; bit < 8 * bytes.length; bit++) {
      byte[] changed = bytes.clone();
      changed[bit / 8] ^= (byte) (1 << (bit % 8));
      String forged = Base64.getUrlEncoder().withoutPadding().encodeToString(changed);
      refused(() -> query.after(forged).page(1), "cursor");
    }
  }

  @Test
  void aCursorFromAnotherConditionNeverWidensTheResult() {
    Query<Row> query = values(Types.INT, 1, 2, 3, 4).query().orderBy("v");
    String cursor = query.page(1).cursor().orElseThrow();
    assertThat(all(query.where(eq("v", 3)).after(cursor), "v")).containsExactly(3);
    assertThat(all(query.where(lt("v", 2)).after(cursor), "v")).isEmpty();
  }

  @Test
  void whatCannotBePagedIsRefused() {
    Query<Row> query = values(Types.INT, 1, 2).query();
    refused(() -> query.page(0), "at least 1");
    refused(() -> query.limit(5).page(2), "remove offset and limit");
    refused(() -> query.orderBy(random()).page(2), "random");
    String ofRows = query.orderBy("v").page(1).cursor().orElseThrow();
    refused(() -> query.groupBy("v").after(ofRows).page(2), "does not come from");
    refused(() -> query.limit(-1), "negative");
    assertThat(query.offset(Long.MAX_VALUE).limit(Long.MAX_VALUE).toList()).isEmpty();
    assertThat(query.page(Integer.MAX_VALUE).items()).hasSize(2);
  }

  @Test
  void aRandomOrderIsAPermutation() {
    Table<Row> table = table(t -> {});
    insert(table, 1, 50, n -> Row.of());
    List<Row> sorted = table.query().toList();
    assertThat(table.query().orderBy(random()).toList())
        .isNotEqualTo(sorted)
        .containsExactlyInAnyOrderElementsOf(sorted);
    assertThat(table.query().orderBy(random()).limit(5).toList())
        .hasSize(5)
        .doesNotHaveDuplicates();
  }

  @Test
  void aSortedStreamLargerThanTheMemoryBudgetIsReadOnce() {
    int rows = 17_000;
    Table<Row> table = table(t -> t.column("n", Types.INT));
    insert(table, 1, rows, n -> Row.of("n", n * 7919 % 1000));
    Query<Row> query = table.query().orderBy(desc("n"));
    Images.of(store.db().store()).stop();
    store.db().store().engine().counters().keysRead().reset();
    List<Row> streamed = query.stream().toList();
    assertThat(store.db().store().engine().counters().keysRead().sum() / rows).isEqualTo(1);
    assertThat(streamed).hasSize(rows).isEqualTo(query.toList());
  }

  @Test
  void aStreamKeepsItsSnapshotUntilItIsClosed() {
    Table<Row> table = table(t -> {});
    insert(table, 1, 600, n -> Row.of());
    Stream<Row> closedEarly = table.query().stream();
    Iterator<Row> abandoned = closedEarly.iterator();
    Stream<Row> whole = table.query().stream();
    table.query().everyRow().delete();
    assertThat(whole.count()).isEqualTo(600);
    closedEarly.close();
    assertThatThrownBy(abandoned::next).isInstanceOf(ClosedException.class);
  }
}
