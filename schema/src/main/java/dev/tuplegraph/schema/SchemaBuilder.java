package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import java.util.function.Consumer;

/**
 * Declares tables and relations, in any order. Not thread-safe. A declaration that cannot hold
 * raises a {@link SchemaException}, at the latest from {@link #build}.
 */
public final class SchemaBuilder {
  private final SchemaDraft draft;

  SchemaBuilder(SchemaDraft draft) {
    this.draft = draft;
  }

  /** Declares a table column by column. */
  public SchemaBuilder table(String name, Consumer<TableBuilder> definition) {
    Require.notNull(name, "name");
    Require.notNull(definition, "definition");
    draft.add(TableBuilder.declare(new TableDraft(name), definition));
    return this;
  }

  /** Declares a table whose columns and keys come from a record's components and annotations. */
  public SchemaBuilder table(String name, Class<? extends Record> recordClass) {
    return table(name, recordClass, table -> {});
  }

  /** Declares a table from a record, and then adds to it what {@code definition} declares. */
  public SchemaBuilder table(
      String name, Class<? extends Record> recordClass, Consumer<TableBuilder> definition) {
    Require.notNull(name, "name");
    Require.notNull(recordClass, "recordClass");
    Require.notNull(definition, "definition");
    draft.add(TableBuilder.declare(RecordDeclaration.declare(name, recordClass), definition));
    return this;
  }

  /** Declares a relation with any number of roles. */
  public SchemaBuilder relation(String name, Consumer<RelationBuilder> definition) {
    Require.notNull(name, "name");
    Require.notNull(definition, "definition");
    draft.add(RelationBuilder.declare(name, definition));
    return this;
  }

  /** Declares a relation with the two roles {@code from} and {@code to}. */
  public SchemaBuilder edge(String name, String from, String to) {
    return edge(name, from, to, relation -> {});
  }

  /** Declares an edge, and then adds to it what {@code definition} declares. */
  public SchemaBuilder edge(
      String name, String from, String to, Consumer<RelationBuilder> definition) {
    Require.notNull(name, "name");
    Require.notNull(from, "from");
    Require.notNull(to, "to");
    Require.notNull(definition, "definition");
    return relation(name, r -> definition.accept(r.role("from", from).role("to", to)));
  }

  /**
   * Declares an edge named {@code <from>-<to>-<n>}, where n counts the unnamed edges between these
   * two types from 1. The number follows the order of declaration, so once a store holds data this
   * list may only grow at its end.
   */
  public SchemaBuilder edge(String from, String to) {
    Require.notNull(from, "from");
    Require.notNull(to, "to");
    int number = 1;
    while (draft.find(from + "-" + to + "-" + number) != null) {
      number++;
    }
    return edge(from + "-" + to + "-" + number, from, to);
  }

  /** Checks the declarations against each other and returns the schema. */
  public Schema build() {
    return Catalog.compile(draft, 0);
  }
}
