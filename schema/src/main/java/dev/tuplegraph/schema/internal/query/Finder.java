package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.plan.Branch;
import dev.tuplegraph.schema.internal.plan.Plan;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Sorter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a table that meet a condition, in an order, reading no more than it must. */
final class Finder {
  /** A guess at the memory that one row takes while it waits to be sorted. */
  private static final int BYTES_PER_ROW = 2048;

  private final TableSource source;
  private final Filter filter;
  private final List<SortKey> order;
  private final TableColumns sortColumns;
  private final Sorter<StoredRow> sorter;
  private final long wanted;
  private final Plan plan;

  /**
   * Compiles and plans.
   *
   * @param order empty, or one in which no two rows tie
   * @param wanted how many rows will be asked for at most
   */
  Finder(TableSource source, Clause where, List<SortKey> order, long wanted) {
    this.source = source;
    this.filter = new Filter(source, where);
    this.order = order;
    this.sortColumns = new TableColumns(source);
    this.sorter = new Sorter<>(order, sortColumns.compiler());
    this.wanted = wanted;
    this.plan = source.planner(order, wanted).plan(where);
  }

  Plan plan() {
    return plan;
  }

  List<SortKey> order() {
    return order;
  }

  Cursors cursors() {
    return new Cursors(source.table(), order, sorter.fields());
  }

  @Nullable Object[] position(StoredRow row) {
    sortColumns.prepare(List.of(row));
    return sorter.position(row);
  }

  /** The wanted rows that come after a position, and perhaps further ones. */
  Iterator<StoredRow> rows(@Nullable Object @Nullable [] after) {
    return rows(after, wanted);
  }

  /**
   * As {@link #rows}, but a sort holds no more rows than fit the memory budget, at the price of
   * reading the input again for each further load.
   */
  Iterator<StoredRow> rowsInBoundedMemory(@Nullable Object @Nullable [] after) {
    long load = source.txn().store().options().memoryBudget() / BYTES_PER_ROW;
    if (plan.presorted() == order.size() || wanted <= load || SortKey.isRandom(order)) {
      return rows(after);
    }
    return Iterators.generate(
        new Supplier<@Nullable StoredRow>() {
          private Iterator<StoredRow> pass = rows(after, load);
          private @Nullable StoredRow last;
          private long given;

          @Override
          public @Nullable StoredRow get() {
            if (last != null && given++ % load == load - 1) {
              pass = rows(position(last), load);
            }
            last = pass.hasNext() ? pass.next() : null;
            return last;
          }
        });
  }

  /** Counts up to the wanted rows, without reading them where their keys say enough. */
  long count() {
    Branch branch = plan.branches().get(0);
    Entries entries = new Entries(branch, null);
    if (plan.branches().size() > 1
        || !branch.scan().isExact()
        || entries.givesRowKeys()
        || !source.hidesNothing()) {
      return Iterators.count(Iterators.slice(rows(null), 0, wanted));
    }
    long count = 0;
    while (count < wanted && !entries.isDone()) {
      count += entries.next(source.txn(), (int) Math.min(wanted - count, 8 * Entries.BATCH)).size();
    }
    return Math.min(count, wanted);
  }

  private Iterator<StoredRow> rows(@Nullable Object @Nullable [] after, long keep) {
    Iterator<StoredRow> found = found(after, keep);
    if (after == null && plan.presorted() == order.size()) {
      return found;
    }
    Iterator<StoredRow> rows = sortColumns.prepared(found);
    if (after != null) {
      rows = Iterators.filter(rows, row -> sorter.compare(sorter.position(row), after) > 0);
    }
    return plan.presorted() == order.size()
        ? rows
        : sorter.firstOfRuns(rows, plan.presorted(), keep);
  }

  private Iterator<StoredRow> found(@Nullable Object @Nullable [] after, long keep) {
    boolean stopsEarly = order.isEmpty() || plan.presorted() > 0;
    // A scan that resumes meets the cursor's own row again.
    long expected =
        stopsEarly ? Math.min(keep, Entries.BATCH) + (after == null ? 0 : 1) : Entries.BATCH;
    List<Branch> branches = plan.branches();
    if (branches.size() == 1) {
      return read(branches.get(0), after, expected, filter::retain);
    } else if (plan.presorted() > 0) {
      return merge(branches.stream().map(b -> read(b, after, expected, filter::retain)).toList());
    }
    // A row belongs to the first branch whose alternative it meets, so none is given twice.
    TableColumns columns = new TableColumns(source);
    List<Predicate<StoredRow>> guards =
        branches.stream().map(branch -> columns.compiler().predicate(branch.guard())).toList();
    return Iterators.concat(
        branches.size(),
        i ->
            read(
                branches.get(i),
                null,
                expected,
                rows -> {
                  filter.retain(rows);
                  columns.prepare(rows);
                  rows.removeIf(row -> firstMet(guards, row) != i);
                }));
  }

  private static int firstMet(List<Predicate<StoredRow>> guards, StoredRow row) {
    int i = 0;
    while (i < guards.size() && !guards.get(i).test(row)) {
      i++;
    }
    return i;
  }

  /** Reads a branch in batches, which start at the expected size and then grow. */
  private Iterator<StoredRow> read(
      Branch branch,
      @Nullable Object @Nullable [] after,
      long expected,
      Consumer<List<StoredRow>> retain) {
    Entries entries = new Entries(branch, after);
    int[] size = {(int) Math.max(1, expected)};
    return Iterators.flatten(
        () -> {
          if (entries.isDone()) {
            return null;
          }
          List<KeyValue> page = entries.next(source.txn(), size[0]);
          size[0] = Math.min(2 * size[0], Entries.BATCH);
          List<StoredRow> rows = source.rows(List.of(entries), List.of(page)).get(0);
          retain.accept(rows);
          return rows;
        });
  }

  /** Merges sorted branches. A row that several find comes out once. */
  private Iterator<StoredRow> merge(List<Iterator<StoredRow>> branches) {
    record Head(Ranked ranked, Iterator<StoredRow> rest) {}
    Comparator<Head> byPosition =
        (a, b) -> sorter.compare(a.ranked.position(), b.ranked.position());
    PriorityQueue<Head> heads = new PriorityQueue<>(byPosition);
    List<Iterator<StoredRow>> behind = new ArrayList<>(branches);
    return Iterators.generate(
        () -> {
          for (Iterator<StoredRow> branch : behind) {
            if (branch.hasNext()) {
              StoredRow row = branch.next();
              heads.add(new Head(new Ranked(position(row), row), branch));
            }
          }
          behind.clear();
          Head least = heads.peek();
          while (least != null
              && !heads.isEmpty()
              && byPosition.compare(heads.peek(), least) == 0) {
            behind.add(heads.remove().rest);
          }
          return least == null ? null : least.ranked.row();
        });
  }
}
