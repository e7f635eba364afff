package dev.tuplegraph.schema;

import java.util.List;

/**
 * What one delete call did. Rows of a subtype are named by their root table.
 *
 * @param removed the row asked for, then the rows and relations that went with it; empty if there
 *     was no such row
 * @param changed the rows whose foreign key was set to null, and the relations that lost a player
 */
public record Deletion(List<NodeRef> removed, List<NodeRef> changed) {
  /** The result of deleting a row that is not there. */
  public static final Deletion NONE = new Deletion(List.of(), List.of());

  public Deletion {
    removed = List.copyOf(removed);
    changed = List.copyOf(changed);
  }

  /** Whether there was anything to delete. */
  public boolean found() {
    return !removed.isEmpty();
  }
}
