package dev.tuplegraph.schema;

import java.util.List;

/** What one delete call did. Immutable. Rows of a subtype are named by their root table. */
public sealed interface Deletion permits SchemaInternals.DeletionImpl {
  /** The row asked for, then the rows and relations that went with it; empty if there was none. */
  List<NodeRef> removed();

  /** The rows whose foreign key was set to null, and the relations that lost a player. */
  List<NodeRef> changed();

  /** Whether there was anything to delete. */
  default boolean found() {
    return !removed().isEmpty();
  }
}
