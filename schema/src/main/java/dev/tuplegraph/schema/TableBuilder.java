package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.draft.Check;
import dev.tuplegraph.schema.internal.draft.ComputedColumn;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Declares one table. Not thread-safe; valid only inside the callback that receives it. */
public final class TableBuilder {
  private final TableDraft table;

  TableBuilder(TableDraft table) {
    this.table = table;
  }

  static TableDraft declare(TableDraft table, Consumer<TableBuilder> definition) {
    definition.accept(new TableBuilder(table));
    return table;
  }

  /** Adds an optional column. For a record's component, sets its type. */
  public TableBuilder column(String name, ColumnType<?> type) {
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    table.declareColumn(name, type);
    return this;
  }

  /** Adds a column with constraints or a default. For a record's component, refines it. */
  public <T> TableBuilder column(
      String name, ColumnType<T> type, Consumer<ColumnBuilder<T>> options) {
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    Require.notNull(options, "options");
    options.accept(new ColumnBuilder<>(table.declareColumn(name, type)));
    return this;
  }

  /** Adds a column that is worked out from the stored ones on each read, and is never stored. */
  public <T> TableBuilder computed(
      String name, ColumnType<T> type, Function<Row, ? extends @Nullable T> formula) {
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    Require.notNull(formula, "formula");
    table.columns.removeIf(column -> column.fromRecord && column.name.equals(name));
    table.computed.add(new ComputedColumn(name, type, formula));
    return this;
  }

  /** Sets the primary key. Its columns refuse null. */
  public TableBuilder primaryKey(String... columns) {
    Require.noNulls(columns, "columns");
    table.declarePrimaryKey(List.of(columns));
    return this;
  }

  /** Adds an auto-incremented {@code long} column named {@code id} as the primary key. */
  public TableBuilder generatedId() {
    return column("id", Types.LONG, c -> c.generated(Generated.AUTO_INCREMENT)).primaryKey("id");
  }

  /** Adds a unique key. Rows with a null in it never clash. */
  public TableBuilder uniqueKey(String... columns) {
    return uniqueKey(key -> key.on(columns));
  }

  /** Adds a unique key with options. */
  public TableBuilder uniqueKey(Consumer<IndexBuilder> definition) {
    Require.notNull(definition, "definition");
    table.indexes.add(IndexBuilder.declare(true, definition));
    return this;
  }

  /** Adds an index. One of its columns may be an array, whose elements are then indexed. */
  public TableBuilder index(String... columns) {
    return index(index -> index.on(columns));
  }

  /** Adds an index with options. */
  public TableBuilder index(Consumer<IndexBuilder> definition) {
    Require.notNull(definition, "definition");
    table.indexes.add(IndexBuilder.declare(false, definition));
    return this;
  }

  /** Adds a foreign key, with an index on its columns unless a key already begins with them. */
  public TableBuilder foreignKey(Consumer<ForeignKeyBuilder> definition) {
    Require.notNull(definition, "definition");
    table.foreignKeys.add(ForeignKeyBuilder.declare(definition));
    return this;
  }

  /**
   * Adds a many-to-many association.
   *
   * @param through the junction table, which has a foreign key to this table and one to the other
   * @param to the name of the junction's foreign key to the other side: by default, that table's
   */
  public TableBuilder manyToMany(String name, String through, String to) {
    Require.notNull(name, "name");
    Require.notNull(through, "through");
    Require.notNull(to, "to");
    table.junctions.add(new TableDraft.Junction(name, through, to));
    return this;
  }

  /** Adds the columns {@code createdAt} and {@code updatedAt}, which the store maintains. */
  public TableBuilder timestamps() {
    return column("createdAt", Types.DATETIME, c -> c.generated(Generated.CREATED_AT))
        .column("updatedAt", Types.DATETIME, c -> c.generated(Generated.UPDATED_AT));
  }

  /** Adds the column {@code deletedAt}: a delete then only sets it, and can be undone. */
  public TableBuilder softDelete() {
    return column("deletedAt", Types.DATETIME, c -> c.generated(Generated.DELETED_AT));
  }

  /** Lets single rows be given a deadline. Nothing may then restrict their deletion. */
  public TableBuilder expiring() {
    table.expires = true;
    return this;
  }

  /** Makes each row expire this long after its insert, unless it is given another deadline. */
  public TableBuilder expireAfter(Duration timeToLive) {
    Require.notNull(timeToLive, "timeToLive");
    table.timeToLive = timeToLive;
    return expiring();
  }

  /**
   * Makes this table a subtype. It inherits the parent's columns, keys and roles, and a query on
   * the parent finds its rows.
   */
  public TableBuilder subtypeOf(String parent) {
    Require.notNull(parent, "parent");
    table.parent = parent;
    return this;
  }

  /** Refuses rows that fail {@code test}; the error quotes {@code rule}. Code is never stored. */
  public TableBuilder validate(String rule, Predicate<Row> test) {
    Require.notNull(rule, "rule");
    Require.notNull(test, "test");
    table.checks.add(new Check<>(rule, test));
    return this;
  }
}
