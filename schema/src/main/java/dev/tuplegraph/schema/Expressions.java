package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.expr.Accessors;
import dev.tuplegraph.schema.internal.expr.Term;

/**
 * Builds expressions. Functions give null for null. Aggregates skip nulls and, except for the
 * counts, give null when there is no value.
 */
public final class Expressions {
  private Expressions() {}

  /** A column. A dotted name such as {@code "artist.name"} follows associations to one row. */
  public static Expression column(String name) {
    return new Term.Name(Require.given(name, "A column name"));
  }

  /** The column of a record component. */
  public static <T> Expression column(Accessor<T> accessor) {
    return column(Accessors.columnName(accessor));
  }

  /** A constant. */
  public static Expression value(Object value) {
    return Term.operand(value, "value()");
  }

  /** The instant at which the transaction read the clock. */
  public static Expression now() {
    return new Term.Now();
  }

  /** Text in lower case, by the rules of no particular language. */
  public static Expression lower(Expression text) {
    return Term.call(Term.Operation.LOWER, Term.of(text));
  }

  /** Text in upper case, by the rules of no particular language. */
  public static Expression upper(Expression text) {
    return Term.call(Term.Operation.UPPER, Term.of(text));
  }

  /** The code points in a text, the bytes in a byte string, or the elements in an array. */
  public static Expression length(Expression value) {
    return Term.call(Term.Operation.LENGTH, Term.of(value));
  }

  /** The value, or {@code fallback} (a constant or an expression) where it is null. */
  public static Expression coalesce(Expression value, Object fallback) {
    return Term.call(Term.Operation.COALESCE, Term.of(value), Term.operand(fallback, "coalesce"));
  }

  /**
   * The value as another type. A number is cut toward zero for an integer type and rounded half up
   * for a decimal type. A value that the type cannot hold is an error.
   */
  public static Expression cast(Expression value, ColumnType<?> type) {
    return Term.cast(Term.of(value), Require.given(type, "The type of a cast"));
  }

  /** The number of live rows under one of a table row's associations. It is not an aggregate. */
  public static Expression countOf(String association) {
    return new Term.Size(Require.given(association, "An association name"));
  }

  /** The number of rows. */
  public static Expression count() {
    return aggregate(Term.Fold.COUNT, value(1));
  }

  /** The number of values that are not null. */
  public static Expression count(Expression value) {
    return aggregate(Term.Fold.COUNT, value);
  }

  /** The number of different values that are not null. */
  public static Expression countDistinct(Expression value) {
    return aggregate(Term.Fold.COUNT_DISTINCT, value);
  }

  /** A long for integers, an exact decimal for decimals, else a double. */
  public static Expression sum(Expression value) {
    return aggregate(Term.Fold.SUM, value);
  }

  /** A decimal of up to 34 digits for decimals, else a double. */
  public static Expression avg(Expression value) {
    return aggregate(Term.Fold.AVG, value);
  }

  /** The least value, in the order of its type. */
  public static Expression min(Expression value) {
    return aggregate(Term.Fold.MIN, value);
  }

  /** The greatest value, in the order of its type. */
  public static Expression max(Expression value) {
    return aggregate(Term.Fold.MAX, value);
  }

  private static Expression aggregate(Term.Fold fold, Expression value) {
    return Term.aggregate(fold, Term.of(value));
  }
}
