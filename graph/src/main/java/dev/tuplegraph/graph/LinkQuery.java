package dev.tuplegraph.graph;

import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Expression;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;

/**
 * A query over the relations of one type. It is an immutable, thread-safe value: each step returns
 * a new query, and nothing is read before a result is asked for. Its steps and errors are those of
 * a {@link Query}, except that without {@code orderBy} the order is unspecified.
 *
 * <p>Conditions and expressions can name the relation's columns, its {@code id}, and each role that
 * has at most one player: {@code buyer} is that player as a {@link NodeRef}, and {@code buyer.city}
 * one of its columns. A condition on a player is tested relation by relation, so use {@link
 * Relation#find} to look one up.
 *
 * @param <T> {@link Link}; {@link Row} after {@code select} or {@code groupBy}; or a record
 */
public sealed interface LinkQuery<T> extends Results<T> permits GraphInternals.LinkQueryImpl {
  /** Keeps the relations for which the condition is true. Several calls must all hold. */
  LinkQuery<T> where(Condition condition);

  /** Gives rows of these columns. */
  LinkQuery<Row> select(String... columns);

  /** Gives rows of these values, which may be aggregates. */
  LinkQuery<Row> select(Expression... values);

  /** Gives one row for each combination of these columns. */
  LinkQuery<Row> groupBy(String... columns);

  /** Gives one row for each combination of these values. */
  LinkQuery<Row> groupBy(Expression... values);

  /** Keeps the groups for which the condition is true. */
  LinkQuery<T> having(Condition condition);

  /** Leaves out selected rows that equal an earlier one. */
  LinkQuery<T> distinct();

  /**
   * Gives each result as a record whose components are named after the selected columns. Without a
   * select they name the relation's {@code id}, columns and roles. A role is a {@link NodeRef}, or
   * a list of them if it can have several players.
   */
  <U extends Record> LinkQuery<U> as(Class<U> recordClass);

  /** Sorts ascending by these columns. */
  LinkQuery<T> orderBy(String... columns);

  /** Sorts by these keys. */
  LinkQuery<T> orderBy(Order... keys);

  /** Skips results. They are still read. */
  LinkQuery<T> offset(long results);

  /** Gives at most this many results. */
  LinkQuery<T> limit(long results);

  /** The size that {@link #toList} would have. */
  long count();

  /** Whether there is a result. It reads little more than the first needs. */
  boolean exists();

  /** The plan, one step a line. Its wording is for people and may change. */
  String explain();
}
