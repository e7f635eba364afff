package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import dev.tuplegraph.schema.internal.step.Formula;
import dev.tuplegraph.schema.internal.step.StepList;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lists the steps of a {@link Migration}. Not thread-safe. Where a step takes an {@code owner},
 * that is the name of a table or a relation.
 *
 * <p>A step that existing data breaks is refused with the offending rows. Code given to a step may
 * run more than once for a row, so it should do nothing but compute its result.
 */
public final class MigrationSteps {
  private static final String CODE = "(code)";

  private final StepList list = new StepList();

  private MigrationSteps() {}

  static StepList declare(Consumer<MigrationSteps> definition) {
    MigrationSteps steps = new MigrationSteps();
    definition.accept(steps);
    return steps.list;
  }

  /** Creates a table, and fails if the name is taken. */
  public MigrationSteps createTable(String name, Consumer<TableBuilder> definition) {
    Require.notNull(name, "name");
    Require.notNull(definition, "definition");
    list.createTable(TableBuilder.declare(new TableDraft(name), definition));
    return this;
  }

  /** Renames a table. No row is rewritten. */
  public MigrationSteps renameTable(String from, String to) {
    Require.notNull(from, "from");
    Require.notNull(to, "to");
    list.renameTable(from, to);
    return this;
  }

  /** Drops a table and its rows. Nothing may refer to it, and a subtype must have no rows. */
  public MigrationSteps dropTable(String name) {
    Require.notNull(name, "name");
    list.dropTable(name);
    return this;
  }

  /** Creates a relation, and fails if the name is taken. */
  public MigrationSteps createRelation(String name, Consumer<RelationBuilder> definition) {
    Require.notNull(name, "name");
    Require.notNull(definition, "definition");
    list.createRelation(RelationBuilder.declare(name, definition));
    return this;
  }

  /** Renames a relation. Nothing is rewritten. */
  public MigrationSteps renameRelation(String from, String to) {
    Require.notNull(from, "from");
    Require.notNull(to, "to");
    list.renameRelation(from, to);
    return this;
  }

  /** Drops a relation and all its instances. */
  public MigrationSteps dropRelation(String name) {
    Require.notNull(name, "name");
    list.dropRelation(name);
    return this;
  }

  /** Adds an optional column. No row is rewritten. */
  public MigrationSteps addColumn(String owner, String name, ColumnType<?> type) {
    Require.notNull(owner, "owner");
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    return addColumn(owner, name, type, column -> {});
  }

  /** Adds a column. Old rows read its default; only a generated UUID has them rewritten. */
  public <T> MigrationSteps addColumn(
      String owner, String name, ColumnType<T> type, Consumer<ColumnBuilder<T>> options) {
    Require.notNull(owner, "owner");
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    Require.notNull(options, "options");
    list.addColumn(owner, ColumnBuilder.declare(name, type, options), null, CODE);
    return this;
  }

  /** Adds a column whose value in each existing row is {@code fill} of that row. */
  public <T> MigrationSteps addColumn(
      String owner,
      String name,
      ColumnType<T> type,
      Consumer<ColumnBuilder<T>> options,
      Function<Row, ? extends @Nullable T> fill) {
    Require.notNull(owner, "owner");
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    Require.notNull(options, "options");
    Require.notNull(fill, "fill");
    list.addColumn(owner, ColumnBuilder.declare(name, type, options), Formula.of(fill), CODE);
    return this;
  }

  /** Renames a column, which keeps its values and its indexes. No row is rewritten. */
  public MigrationSteps renameColumn(String owner, String from, String to) {
    Require.notNull(owner, "owner");
    Require.notNull(from, "from");
    Require.notNull(to, "to");
    list.renameColumn(owner, from, to);
    return this;
  }

  /** Drops a column that no key or index uses. No row is rewritten. */
  public MigrationSteps dropColumn(String owner, String name) {
    Require.notNull(owner, "owner");
    Require.notNull(name, "name");
    list.dropColumn(owner, name);
    return this;
  }

  /** Replaces a column's notNull, default and generation by what {@code options} declares. */
  public MigrationSteps alterColumn(
      String owner, String name, Consumer<ColumnBuilder<Object>> options) {
    Require.notNull(owner, "owner");
    Require.notNull(name, "name");
    Require.notNull(options, "options");
    list.alterColumn(owner, ColumnBuilder.declare(name, Types.JSON, options));
    return this;
  }

  /**
   * Changes a column's type without rounding or cutting any value; text is parsed or printed. A
   * type that only widens, as from int to long, rewrites nothing, and is the only change that a
   * column of a primary or foreign key allows.
   */
  public MigrationSteps retypeColumn(String owner, String name, ColumnType<?> type) {
    Require.notNull(owner, "owner");
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    list.retypeColumn(owner, name, type, null, CODE);
    return this;
  }

  /** Changes a column's type, passing each value that is not null through {@code conversion}. */
  public <T> MigrationSteps retypeColumn(
      String owner,
      String name,
      ColumnType<T> type,
      Function<Object, ? extends @Nullable T> conversion) {
    Require.notNull(owner, "owner");
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    Require.notNull(conversion, "conversion");
    Formula formula =
        Formula.of(
            row -> {
              Object value = row.get(name);
              return value == null ? null : conversion.apply(value);
            });
    list.retypeColumn(owner, name, type, formula, CODE);
    return this;
  }

  /** Builds an index beside live reads and writes. */
  public MigrationSteps addIndex(String owner, String... parts) {
    Require.notNull(owner, "owner");
    return addIndex(owner, index -> index.on(parts));
  }

  /** Builds an index with options. */
  public MigrationSteps addIndex(String owner, Consumer<IndexBuilder> definition) {
    Require.notNull(owner, "owner");
    Require.notNull(definition, "definition");
    list.addIndex(owner, IndexBuilder.declare(false, definition));
    return this;
  }

  /** Drops the index with these parts, or with this full name. */
  public MigrationSteps dropIndex(String owner, String... partsOrName) {
    Require.notNull(owner, "owner");
    Require.noNulls(partsOrName, "partsOrName");
    list.dropIndex(owner, false, List.of(partsOrName));
    return this;
  }

  /** Builds a unique key beside live reads and writes. */
  public MigrationSteps addUniqueKey(String owner, String... parts) {
    Require.notNull(owner, "owner");
    return addUniqueKey(owner, key -> key.on(parts));
  }

  /** Builds a unique key with options. */
  public MigrationSteps addUniqueKey(String owner, Consumer<IndexBuilder> definition) {
    Require.notNull(owner, "owner");
    Require.notNull(definition, "definition");
    list.addIndex(owner, IndexBuilder.declare(true, definition));
    return this;
  }

  /** Drops the unique key with these parts, or with this full name. */
  public MigrationSteps dropUniqueKey(String owner, String... partsOrName) {
    Require.notNull(owner, "owner");
    Require.noNulls(partsOrName, "partsOrName");
    list.dropIndex(owner, true, List.of(partsOrName));
    return this;
  }

  /** Adds a foreign key and checks existing rows against it. */
  public MigrationSteps addForeignKey(String table, Consumer<ForeignKeyBuilder> definition) {
    Require.notNull(table, "table");
    Require.notNull(definition, "definition");
    list.addForeignKey(table, ForeignKeyBuilder.declare(definition));
    return this;
  }

  /** Drops the foreign key on these columns, with its associations. */
  public MigrationSteps dropForeignKey(String table, String... columns) {
    Require.notNull(table, "table");
    Require.noNulls(columns, "columns");
    list.dropForeignKey(table, List.of(columns));
    return this;
  }

  /**
   * Sets whether rows may expire, and how long new rows live. Existing rows keep their deadlines.
   *
   * @param timeToLive null if rows expire only when they are given a deadline, or never
   */
  public MigrationSteps setExpiry(String table, boolean expiring, @Nullable Duration timeToLive) {
    Require.notNull(table, "table");
    if (!expiring && timeToLive != null) {
      throw new SchemaException(
          "setExpiry: table '" + table + "' cannot have a time to live unless it is expiring");
    }
    list.setExpiry(table, expiring, timeToLive);
    return this;
  }

  /** Adds a role. It must be optional, unless the relation has no instances. */
  public MigrationSteps addRole(String relation, String name, Consumer<RoleBuilder> definition) {
    Require.notNull(relation, "relation");
    Require.notNull(name, "name");
    Require.notNull(definition, "definition");
    list.addRole(relation, RoleBuilder.declare(name, definition));
    return this;
  }

  /** Renames a role. Nothing is rewritten. */
  public MigrationSteps renameRole(String relation, String from, String to) {
    Require.notNull(relation, "relation");
    Require.notNull(from, "from");
    Require.notNull(to, "to");
    list.renameRole(relation, from, to);
    return this;
  }

  /** Drops a role that no index uses. The relations stay, without its players. */
  public MigrationSteps dropRole(String relation, String name) {
    Require.notNull(relation, "relation");
    Require.notNull(name, "name");
    list.dropRole(relation, name);
    return this;
  }

  /** Replaces a role's cardinalities and delete rule by what {@code options} declares. */
  public MigrationSteps alterRole(String relation, String name, Consumer<RoleBuilder> options) {
    Require.notNull(relation, "relation");
    Require.notNull(name, "name");
    Require.notNull(options, "options");
    list.alterRole(relation, RoleBuilder.declare(name, options));
    return this;
  }

  /** Lets one more table or relation play a role. */
  public MigrationSteps addPlayerType(String relation, String role, String type) {
    Require.notNull(relation, "relation");
    Require.notNull(role, "role");
    Require.notNull(type, "type");
    list.addPlayerType(relation, role, type);
    return this;
  }

  /** Stops a table or relation from playing a role, which none of its rows may still play. */
  public MigrationSteps dropPlayerType(String relation, String role, String type) {
    Require.notNull(relation, "relation");
    Require.notNull(role, "role");
    Require.notNull(type, "type");
    list.dropPlayerType(relation, role, type);
    return this;
  }

  /** Sets whether at most one relation may join the same players. */
  public MigrationSteps setUniqueByPlayers(String relation, boolean unique) {
    Require.notNull(relation, "relation");
    list.setUniqueByPlayers(relation, unique);
    return this;
  }

  /**
   * Updates each row, soft-deleted ones too, with the columns that {@code change} returns for it. A
   * failure or a kill part-way is undone. The function may be called more than once for a row,
   * always with its old values. Primary keys cannot change.
   */
  public MigrationSteps transform(String table, UnaryOperator<Row> change) {
    Require.notNull(table, "table");
    Require.notNull(change, "change");
    list.transform(table, Formula.of(change), CODE);
    return this;
  }

  /**
   * Runs {@code code} in one transaction, which may be retried: to seed or copy rows, say. To reach
   * relations, declare its parameter as the graph layer's {@code Transaction}:
   *
   * <pre>{@code up.run("seed", (Transaction tx) -> tx.relation("knows").link(ada, bob))}</pre>
   *
   * @param <T> {@link Tables}, {@code Graph} or {@code Transaction}
   */
  @SuppressWarnings("unchecked") // This module cannot name Transaction, which is all three.
  public <T extends Tables> MigrationSteps run(String description, Consumer<T> code) {
    Require.notNull(description, "description");
    Require.notNull(code, "code");
    list.run(description, (Consumer<Tables>) code);
    return this;
  }
}
