package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Page;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.Expression;
import dev.tuplegraph.schema.Include;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaInternals.QueryImpl;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Arguments;
import dev.tuplegraph.schema.internal.row.RowReader;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.LeasedStream;
import dev.tuplegraph.schema.internal.select.Selection;
import dev.tuplegraph.schema.internal.write.RowStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Query}. Names are resolved anew in each transaction. */
public final class TableQuery<T> implements QueryImpl<T> {
  private final Origin origin;
  private final Class<T> form;
  private final QuerySpec spec;
  private final @Nullable String cursor;
  private final boolean everyRow;

  private record Origin(RowStore rows, Scope scope, String table) {}

  private TableQuery(
      Origin origin, Class<T> form, QuerySpec spec, @Nullable String cursor, boolean everyRow) {
    this.origin = origin;
    this.form = form;
    this.spec = spec;
    this.cursor = cursor;
    this.everyRow = everyRow;
  }

  /** The query for all rows of a table, as {@link Row} or as a record. */
  public static <T> Query<T> on(RowStore rows, Scope scope, String table, Class<T> form) {
    return new TableQuery<>(new Origin(rows, scope, table), form, QuerySpec.ALL, null, false);
  }

  public static TableQuery<?> of(Query<?> query) {
    return Arguments.own(query, TableQuery.class, "A query", "a table");
  }

  /** The name of its table. */
  public String table() {
    return origin.table;
  }

  /** The rows that it matches in {@code txn}, lazily, with its order, offset and limit applied. */
  public Iterator<StoredRow> storedRows(Txn txn) {
    if (!txn.store().equals(origin.scope.store())) {
      throw new InvalidInputException("The query on '" + table() + "' belongs to another store");
    }
    Execution execution = in(txn);
    execution.requireOwnRows("stand for rows of its table");
    return execution.rows(true);
  }

  @Override
  public Query<T> where(Condition condition) {
    return with(form, spec.filtered(condition));
  }

  @Override
  public Query<T> withDeleted() {
    return with(form, spec.alsoDeleted());
  }

  @Override
  public Query<Row> select(String... columns) {
    return select(Selection.columns(columns));
  }

  @Override
  public Query<Row> select(Expression... values) {
    return with(Row.class, spec.with(spec.selection().selecting(values)));
  }

  @Override
  public Query<Row> exclude(String... columns) {
    return with(Row.class, spec.excluding(columns));
  }

  @Override
  public Query<Row> include(Include... associations) {
    return with(Row.class, spec.including(associations));
  }

  @Override
  public Query<Row> groupBy(String... columns) {
    return groupBy(Selection.columns(columns));
  }

  @Override
  public Query<Row> groupBy(Expression... values) {
    return with(Row.class, spec.with(spec.selection().groupedBy(values)));
  }

  @Override
  public Query<T> having(Condition condition) {
    return with(spec.selection().keeping(condition));
  }

  @Override
  public Query<T> distinct() {
    return with(spec.selection().withoutDuplicates());
  }

  @Override
  public <U extends Record> Query<U> as(Class<U> recordClass) {
    return with(Require.given(recordClass, "A record class"), spec);
  }

  @Override
  public Query<T> orderBy(String... columns) {
    return orderBy(Selection.ascending(columns));
  }

  @Override
  public Query<T> orderBy(Order... keys) {
    return with(spec.selection().orderedBy(keys));
  }

  @Override
  public Query<T> offset(long rows) {
    return with(spec.selection().withOffset(rows));
  }

  @Override
  public Query<T> limit(long rows) {
    return with(spec.selection().withLimit(rows));
  }

  @Override
  public Query<T> after(@Nullable String position) {
    return new TableQuery<>(origin, form, spec, position, everyRow);
  }

  @Override
  public Query<T> everyRow() {
    return new TableQuery<>(origin, form, spec, cursor, true);
  }

  @Override
  public List<T> toList() {
    return Collections.unmodifiableList(
        read(run -> Iterators.take(run.results(form, false), Selection.UNLIMITED)));
  }

  @Override
  public Optional<T> first() {
    List<T> found = atMostOne().toList();
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  @Override
  public Stream<T> stream() {
    return LeasedStream.of(origin.scope, txn -> in(txn).results(form, true));
  }

  @Override
  public Page<T> page(int size) {
    if (size < 1) {
      throw new InvalidInputException("A page needs a size of at least 1, not " + size);
    }
    return read(run -> run.page(size, form));
  }

  @Override
  public long count() {
    return read(Execution::count);
  }

  @Override
  public boolean exists() {
    return atMostOne().count() > 0;
  }

  @Override
  public String explain() {
    return read(Execution::explain);
  }

  @Override
  public long update(Row changes) {
    return write(rows -> rows.update(changes, row -> {}));
  }

  @Override
  public List<T> updateReturning(Row changes) {
    return write(
        rows -> {
          List<StoredRow> updated = new ArrayList<>();
          rows.update(changes, updated::add);
          return rows.results(updated, form);
        });
  }

  @Override
  public long delete() {
    return write(rows -> rows.delete(false));
  }

  @Override
  public List<T> deleteReturning() {
    return write(rows -> rows.deleteReturning(form));
  }

  @Override
  public long forceDelete() {
    return write(rows -> rows.delete(true));
  }

  @Override
  public long restore() {
    return origin.scope.write(
        txn -> {
          TableDef table = origin.rows.catalog(txn).table(origin.table);
          ColumnDef mark = table.deletedAt();
          if (mark == null) {
            throw new InvalidInputException(table + " has no soft delete, so nothing to restore");
          }
          WriteGuard.check(table, spec.filter(), everyRow);
          QuerySpec deleted = spec.alsoDeleted().filtered(Conditions.isNotNull(mark.name()));
          return new Changes(with(form, deleted).in(txn), origin.rows.writer(txn), true).restore();
        });
  }

  @Override
  public String toString() {
    return "query on table '" + table() + "' where " + spec.where();
  }

  private Query<T> atMostOne() {
    return limit(Math.min(1, spec.selection().limit()));
  }

  private Query<T> with(Selection selection) {
    return with(form, spec.with(selection));
  }

  private <U> TableQuery<U> with(Class<U> results, QuerySpec changed) {
    return new TableQuery<>(origin, results, changed, cursor, everyRow);
  }

  private Execution in(Txn txn) {
    RowReader reader = origin.rows.reader(txn);
    TableDef table = reader.catalog().table(origin.table);
    return new Execution(new TableSource(reader, table, spec.withDeleted()), spec, cursor);
  }

  private <R> R read(Function<Execution, R> work) {
    return origin.scope.read(txn -> work.apply(in(txn)));
  }

  private <R> R write(Function<Changes, R> work) {
    return origin.scope.write(
        txn -> work.apply(new Changes(in(txn), origin.rows.writer(txn), everyRow)));
  }
}
