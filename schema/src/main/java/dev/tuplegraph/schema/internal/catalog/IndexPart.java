package dev.tuplegraph.schema.internal.catalog;

/** What an index can be over: a column or a role. */
public sealed interface IndexPart permits ColumnDef, RoleDef {
  /** The name of the column or role. */
  String name();
}
