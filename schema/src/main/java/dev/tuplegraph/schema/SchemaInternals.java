package dev.tuplegraph.schema;

import dev.tuplegraph.schema.internal.type.RowShape;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Not API: it may change in any release. Outside a named module a sealed type can permit only types
 * of its own package, so the internal packages implement the API through the types here.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know that javadoc takes @hidden here.
public final class SchemaInternals {
  private SchemaInternals() {}

  /** Returns a row that keeps {@code values}, so the caller must not change them. */
  public static Row row(RowShape shape, @Nullable Object[] values) {
    return new Row(shape, values);
  }

  public static RowShape shapeOf(Row row) {
    return row.shape();
  }

  /**
   * Opens {@link ColumnDefinition}.
   *
   * @hidden
   */
  public non-sealed interface ColumnDefinitionImpl extends ColumnDefinition {}

  /**
   * Opens {@link Condition}.
   *
   * @hidden
   */
  public non-sealed interface ConditionImpl extends Condition {}

  /**
   * Opens {@link Expression}.
   *
   * @hidden
   */
  public non-sealed interface ExpressionImpl extends Expression {}

  /**
   * Opens {@link ForeignKeyDefinition}.
   *
   * @hidden
   */
  public non-sealed interface ForeignKeyDefinitionImpl extends ForeignKeyDefinition {}

  /**
   * Opens {@link Include}.
   *
   * @hidden
   */
  public non-sealed interface IncludeImpl extends Include {}

  /**
   * Opens {@link IndexDefinition}.
   *
   * @hidden
   */
  public non-sealed interface IndexDefinitionImpl extends IndexDefinition {}

  /**
   * Opens {@link Migration}.
   *
   * @hidden
   */
  public non-sealed interface MigrationImpl extends Migration {}

  /**
   * Opens {@link Migrator}.
   *
   * @hidden
   */
  public non-sealed interface MigratorImpl extends Migrator {}

  /**
   * Opens {@link Order}.
   *
   * @hidden
   */
  public non-sealed interface OrderImpl extends Order {}

  /**
   * Opens {@link Query}.
   *
   * @hidden
   */
  public non-sealed interface QueryImpl<T> extends Query<T> {}

  /**
   * Opens {@link Related}.
   *
   * @hidden
   */
  public non-sealed interface RelatedImpl extends Related {}

  /**
   * Opens {@link RelationDefinition}.
   *
   * @hidden
   */
  public non-sealed interface RelationDefinitionImpl extends RelationDefinition {}

  /**
   * Opens {@link RoleDefinition}.
   *
   * @hidden
   */
  public non-sealed interface RoleDefinitionImpl extends RoleDefinition {}

  /**
   * Opens {@link Schema}.
   *
   * @hidden
   */
  public non-sealed interface SchemaImpl extends Schema {}

  /**
   * Opens {@link Table}.
   *
   * @hidden
   */
  public non-sealed interface TableImpl<T> extends Table<T> {}

  /**
   * Opens {@link TableDefinition}.
   *
   * @hidden
   */
  public non-sealed interface TableDefinitionImpl extends TableDefinition {}

  /**
   * Opens {@link Tables}.
   *
   * @hidden
   */
  public non-sealed interface TablesImpl extends Tables {}

  /**
   * The one {@link Deletion}.
   *
   * @hidden
   */
  public record DeletionImpl(List<NodeRef> removed, List<NodeRef> changed) implements Deletion {
    public static final Deletion NONE = new DeletionImpl(List.of(), List.of());

    public DeletionImpl {
      removed = List.copyOf(removed);
      changed = List.copyOf(changed);
    }
  }

  /**
   * The one {@link MigrationProgress}.
   *
   * @hidden
   */
  public record MigrationProgressImpl(String task, long rows, boolean done)
      implements MigrationProgress {}

  /**
   * The one {@link MigrationStatus}.
   *
   * @hidden
   */
  public record MigrationStatusImpl(
      String name, MigrationStatus.State state, Optional<Instant> changedAt)
      implements MigrationStatus {}

  /**
   * The one {@link MigrationReport}.
   *
   * @hidden
   */
  public record MigrationReportImpl(List<MigrationReport.Change> changes, Optional<String> failure)
      implements MigrationReport {
    public MigrationReportImpl {
      changes = List.copyOf(changes);
    }
  }

  /**
   * The one {@link MigrationReport.Change}.
   *
   * @hidden
   */
  public record ChangeImpl(String migration, String description, long rows)
      implements MigrationReport.Change {}
}
