package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Page;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.select.CompiledSelection;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Selection;
import dev.tuplegraph.schema.internal.select.Sorter;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a query in one transaction. */
final class Execution {
  private final TableSource source;
  private final QuerySpec spec;
  private final Selection selection;
  private final @Nullable String cursor;

  Execution(TableSource source, QuerySpec spec, @Nullable String cursor) {
    this.source = source;
    this.spec = spec;
    this.selection = spec.selectionOn(source.type());
    this.cursor = cursor;
    if (cursor != null || !spec.includes().isEmpty()) {
      requireOwnRows(cursor != null ? "take a cursor" : "include associations");
    }
  }

  TableSource source() {
    return source;
  }

  QuerySpec spec() {
    return spec;
  }

  /** With {@code bounded}, a sort trades time for memory. */
  <T> Iterator<T> results(Class<T> form, boolean bounded) {
    if (spec.mergesRows()) {
      return Iterators.map(merged(), Shaper.converter(form));
    }
    return new Shaper(source, spec).results(rows(bounded), form);
  }

  /** The table's rows behind the results. */
  Iterator<StoredRow> rows(boolean bounded) {
    Finder finder = finder(selection.end(), cursor != null);
    @Nullable Object[] after = cursor == null ? null : finder.cursors().read(cursor);
    Iterator<StoredRow> rows = bounded ? finder.rowsInBoundedMemory(after) : finder.rows(after);
    return Iterators.slice(rows, selection.offset(), selection.limit());
  }

  long count() {
    if (spec.mergesRows() || cursor != null) {
      return Iterators.count(cursor != null ? rows(true) : merged());
    }
    checkUnusedParts();
    long found = new Finder(source, spec.filter(), List.of(), selection.end()).count();
    return Math.max(0, found - selection.offset());
  }

  <T> Page<T> page(int size, Class<T> form) {
    requireOwnRows("be paged");
    if (selection.offset() > 0 || selection.limit() != Selection.UNLIMITED) {
      throw new InvalidInputException(
          "A page of " + source.table() + " has its size and cursor; remove offset and limit");
    }
    Shaper shaper = new Shaper(source, spec);
    Finder finder = finder(size + 1L, true);
    Cursors cursors = finder.cursors();
    Iterator<StoredRow> found = finder.rows(cursor == null ? null : cursors.read(cursor));
    List<StoredRow> rows = Iterators.take(found, size);
    Optional<String> next =
        found.hasNext()
            ? Optional.of(cursors.write(finder.position(rows.get(size - 1))))
            : Optional.empty();
    return new Page<>(Iterators.take(shaper.results(rows.iterator(), form), size), next);
  }

  String explain() {
    checkUnusedParts();
    Finder finder = spec.mergesRows() ? groupInput() : finder(selection.end(), cursor != null);
    return Explanation.of(source.table(), spec, finder.plan(), finder.order());
  }

  void requireOwnRows(String purpose) {
    if (spec.mergesRows()) {
      throw new InvalidInputException(
          "A query on %s with groups, aggregates or distinct cannot %s"
              .formatted(source.table(), purpose));
    }
  }

  /** Compiles what a call has no use for, so that every call refuses the same queries. */
  void checkUnusedParts() {
    Compiler<StoredRow> compiler = new TableColumns(source).compiler();
    if (spec.mergesRows()) {
      new CompiledSelection<>(selection, compiler);
    } else {
      new Shaper(source, spec);
      new Sorter<>(selection.orderWithoutAliases(), compiler);
    }
  }

  private Finder finder(long wanted, boolean paged) {
    boolean ordered = paged || !selection.order().isEmpty();
    List<SortKey> order = ordered ? spec.totalOrder(source.table()) : List.of();
    return new Finder(source, spec.filter(), order, wanted);
  }

  private Iterator<Row> merged() {
    TableColumns columns = new TableColumns(source);
    CompiledSelection<StoredRow> selector = new CompiledSelection<>(selection, columns.compiler());
    Finder finder = groupInput();
    long enough = finder.order().isEmpty() ? Selection.UNLIMITED : 1;
    return selector.run(columns.prepared(Iterators.slice(finder.rows(null), 0, enough)));
  }

  /** A lone min or max needs only the first row in its order, which an index may give at once. */
  private Finder groupInput() {
    if (selection.select().size() == 1
        && selection.groupBy().isEmpty()
        && selection.having().isEmpty()
        && selection.select().get(0).bare() instanceof Term.Aggregate extreme
        && (extreme.fold() == Term.Fold.MIN || extreme.fold() == Term.Fold.MAX)) {
      Term value = extreme.value();
      Order key = extreme.fold() == Term.Fold.MIN ? Order.asc(value) : Order.desc(value);
      List<SortKey> order =
          QuerySpec.ALL.with(Selection.ALL.orderedBy(key)).totalOrder(source.table());
      return new Finder(source, spec.filter().and(Conditions.isNotNull(value)), order, 1);
    }
    return new Finder(source, spec.filter(), List.of(), Selection.UNLIMITED);
  }
}
