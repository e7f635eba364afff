package dev.tuplegraph.schema;

import java.util.List;

/** An immutable description of a foreign key, which refers to a table's primary key. */
public sealed interface ForeignKeyDefinition permits SchemaInternals.ForeignKeyDefinitionImpl {
  /** The name of the association from the referring row to the row it refers to. */
  String name();

  /** The names of the referring columns, in the order of the primary key they refer to. */
  List<String> on();

  /** The name of the table referred to. */
  String references();

  /** What deleting a row that is referred to does. */
  OnDelete onDelete();
}
