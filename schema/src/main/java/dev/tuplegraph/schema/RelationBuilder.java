package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.draft.Check;
import dev.tuplegraph.schema.internal.draft.RelationDraft;
import dev.tuplegraph.schema.internal.draft.RoleDraft;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Declares one relation. Not thread-safe; valid only inside the callback that receives it. */
public final class RelationBuilder {
  private final RelationDraft relation;

  private RelationBuilder(RelationDraft relation) {
    this.relation = relation;
  }

  static RelationDraft declare(String name, Consumer<RelationBuilder> definition) {
    RelationDraft relation = new RelationDraft(name);
    definition.accept(new RelationBuilder(relation));
    return relation;
  }

  /** Adds a role with exactly one player, which may be of any of these tables or relations. */
  public RelationBuilder role(String name, String... playerTypes) {
    Require.notNull(name, "name");
    Require.noNulls(playerTypes, "playerTypes");
    RoleDraft role = new RoleDraft(name);
    role.players.addAll(List.of(playerTypes));
    relation.roles.add(role);
    return this;
  }

  /** Adds a role with options, or sets the options of a role that was declared before. */
  public RelationBuilder role(String name, Consumer<RoleBuilder> options) {
    Require.notNull(name, "name");
    Require.notNull(options, "options");
    if (relation.findRole(name) == null) {
      relation.roles.add(new RoleDraft(name));
    }
    options.accept(new RoleBuilder(relation.role(name)));
    return this;
  }

  /** Adds an optional column. */
  public RelationBuilder column(String name, ColumnType<?> type) {
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    relation.declareColumn(name, type);
    return this;
  }

  /** Adds a column with constraints or a default. */
  public <T> RelationBuilder column(
      String name, ColumnType<T> type, Consumer<ColumnBuilder<T>> options) {
    Require.notNull(name, "name");
    Require.notNull(type, "type");
    Require.notNull(options, "options");
    options.accept(new ColumnBuilder<>(relation.declareColumn(name, type)));
    return this;
  }

  /** Adds an index over roles and columns. */
  public RelationBuilder index(String... parts) {
    return index(index -> index.on(parts));
  }

  /** Adds an index with options. */
  public RelationBuilder index(Consumer<IndexBuilder> definition) {
    Require.notNull(definition, "definition");
    relation.indexes.add(IndexBuilder.declare(false, definition));
    return this;
  }

  /** Adds a unique key over roles and columns. */
  public RelationBuilder uniqueKey(String... parts) {
    return uniqueKey(key -> key.on(parts));
  }

  /** Adds a unique key with options. */
  public RelationBuilder uniqueKey(Consumer<IndexBuilder> definition) {
    Require.notNull(definition, "definition");
    relation.indexes.add(IndexBuilder.declare(true, definition));
    return this;
  }

  /** Allows at most one relation between the same players. */
  public RelationBuilder uniqueByPlayers() {
    relation.uniqueByPlayers = true;
    return this;
  }

  /** Makes the two roles interchangeable. They must be declared alike. */
  public RelationBuilder symmetric() {
    relation.symmetric = true;
    return this;
  }

  /** Refuses relations whose columns fail {@code test}; the error quotes {@code rule}. */
  public RelationBuilder validate(String rule, Predicate<Row> test) {
    Require.notNull(rule, "rule");
    Require.notNull(test, "test");
    relation.checks.add(new Check<>(rule, test));
    return this;
  }
}
