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

  /** Opens {@link ColumnDefinition}. */
  public non-sealed interface ColumnDefinitionImpl extends ColumnDefinition {}

  /** Opens {@link Condition}. */
  public non-sealed interface ConditionImpl extends Condition {}

  /** Opens {@link Expression}. */
  public non-sealed interface ExpressionImpl extends Expression {}

  /** Opens {@link ForeignKeyDefinition}. */
  public non-sealed interface ForeignKeyDefinitionImpl extends ForeignKeyDefinition {}

  /** Opens {@link Include}. */
  public non-sealed interface IncludeImpl extends Include {}

  /** Opens {@link IndexDefinition}. */
  public non-sealed interface IndexDefinitionImpl extends IndexDefinition {}

  /** Opens {@link Migration}. */
  public non-sealed interface MigrationImpl extends Migration {}

  /** Opens {@link Migrator}. */
  public non-sealed interface MigratorImpl extends Migrator {}

  /** Opens {@link Order}. */
  public non-sealed interface OrderImpl extends Order {}

  /** Opens {@link Query}. */
  public non-sealed interface QueryImpl<T> extends Query<T> {}

  /** Opens {@link Related}. */
  public non-sealed interface RelatedImpl extends Related {}

  /** Opens {@link RelationDefinition}. */
  public non-sealed interface RelationDefinitionImpl extends RelationDefinition {}

  /** Opens {@link RoleDefinition}. */
  public non-sealed interface RoleDefinitionImpl extends RoleDefinition {}

  /** Opens {@link Schema}. */
  public non-sealed interface SchemaImpl extends Schema {}

  /** Opens {@link Table}. */
  public non-sealed interface TableImpl<T> extends Table<T> {}

  /** Opens {@link TableDefinition}. */
  public non-sealed interface TableDefinitionImpl extends TableDefinition {}

  /** Opens {@link Tables}. */
  public non-sealed interface TablesImpl extends Tables {}

  /** The one {@link Deletion}. */
  public record DeletionImpl(List<NodeRef> removed, List<NodeRef> changed) implements Deletion {
    public static final Deletion NONE = new DeletionImpl(List.of(), List.of());

    public DeletionImpl {
      removed = List.copyOf(removed);
      changed = List.copyOf(changed);
    }
  }

  /** The one {@link MigrationProgress}. */
  public record MigrationProgressImpl(String task, long rows, boolean done)
      implements MigrationProgress {}

  /** The one {@link MigrationStatus}. */
  public record MigrationStatusImpl(
      String name, MigrationStatus.State state, Optional<Instant> changedAt)
      implements MigrationStatus {}

  /** The one {@link MigrationReport}. */
  public record MigrationReportImpl(List<MigrationReport.Change> changes, Optional<String> failure)
      implements MigrationReport {
    public MigrationReportImpl {
      changes = List.copyOf(changes);
    }
  }

  /** The one {@link MigrationReport.Change}. */
  public record ChangeImpl(String migration, String description, long rows)
      implements MigrationReport.Change {}
}
