package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.draft.Check;
import dev.tuplegraph.schema.internal.draft.ColumnDraft;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Declares the constraints and default of one column. Not thread-safe.
 *
 * @param <T> the Java type of the column's values
 */
public final class ColumnBuilder<T> {
  private final ColumnDraft column;

  ColumnBuilder(ColumnDraft column) {
    this.column = column;
  }

  static <T> ColumnDraft declare(
      String name, ColumnType<T> type, Consumer<ColumnBuilder<T>> options) {
    ColumnDraft column = new ColumnDraft(name, type);
    options.accept(new ColumnBuilder<>(column));
    return column;
  }

  /** Refuses null. */
  public ColumnBuilder<T> notNull() {
    column.notNull = true;
    return this;
  }

  /** Stores this constant when an insert gives no value. */
  public ColumnBuilder<T> defaultValue(T value) {
    Require.notNull(value, "value");
    column.defaultValue = value;
    return this;
  }

  /** Lets the store fill in the column. */
  public ColumnBuilder<T> generated(Generated how) {
    Require.notNull(how, "how");
    column.generated = how;
    return this;
  }

  /**
   * Refuses values that fail {@code test}, which never sees null; the error quotes {@code rule}.
   * Code is never stored, so the rule holds only where this schema is given when opening.
   */
  @SuppressWarnings("unchecked") // Values reach a check only after the column's type accepted them.
  public ColumnBuilder<T> validate(String rule, Predicate<? super T> test) {
    Require.notNull(rule, "rule");
    Require.notNull(test, "test");
    column.checks.add(new Check<>(rule, value -> test.test((T) value)));
    return this;
  }
}
