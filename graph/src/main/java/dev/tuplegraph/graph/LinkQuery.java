package dev.tuplegraph.graph;

import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Expression;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A query over the relations of one type. It is an immutable value: each step returns a new query,
 * and nothing is read before a result is asked for.
 *
 * <p>Conditions and expressions can name the relation's columns, its {@code id}, and the columns of
 * a role's player, such as {@code buyer.city}. Without {@code orderBy} the order is unspecified.
 *
 * @param <T> {@link Link}; {@link Row} after {@code select} or {@code groupBy}; or a record
 */
public sealed interface LinkQuery<T> permits GraphInternals.LinkQueryImpl {
  /** Keeps the relations for which the condition is true. Several calls must all hold. */
  LinkQuery<T> where(Condition condition);

  /** Gives rows of these columns. */
  LinkQuery<Row> select(String... columns);

  /** Gives rows of these expressions, which may be aggregates. */
  LinkQuery<Row> select(Expression... expressions);

  /** Gives one row for each combination of these columns. */
  LinkQuery<Row> groupBy(String... columns);

  /** Gives one row for each combination of these expressions. */
  LinkQuery<Row> groupBy(Expression... expressions);

  /** Keeps the groups for which the condition is true. */
  LinkQuery<T> having(Condition condition);

  /** Leaves out selected rows that equal an earlier one. */
  LinkQuery<T> distinct();

  /**
   * Gives each result as a record whose components are named after the selected columns or, without
   * a select, after the relation's own.
   */
  <U extends Record> LinkQuery<U> as(Class<U> recordClass);

  /** Sorts by these columns, ascending. */
  LinkQuery<T> orderBy(String... columns);

  LinkQuery<T> orderBy(Order... orders);

  LinkQuery<T> offset(long results);

  LinkQuery<T> limit(long results);

  List<T> toList();

  Optional<T> first();

  /** Reads lazily from one snapshot, which is held until the stream ends or is closed. */
  Stream<T> stream();

  long count();

  boolean exists();

  /** Says which keys the query would read. */
  String explain();
}
