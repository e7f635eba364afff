package dev.tuplegraph.schema;

import java.time.Instant;
import java.util.Optional;

/**
 * How one migration stands in a store.
 *
 * @param changedAt when the store last recorded progress on it
 */
public record MigrationStatus(String name, State state, Optional<Instant> changedAt) {
  /** Where a migration stands. */
  public enum State {
    /** Listed, and not yet applied. */
    PENDING,
    /** Applied in full. */
    APPLIED,
    /** Stopped part of the way up; {@link Migrator#up} goes on. */
    PARTLY_APPLIED,
    /** Stopped part of the way down; {@link Migrator#down} goes on. */
    PARTLY_UNDONE,
    /** Changed since it was applied. */
    EDITED,
    /** Not applied, although a later one is. */
    OUT_OF_ORDER,
    /** Applied and not listed, which is tolerated: it is later than the list, and only added. */
    NEWER,
    /** Applied and not listed. */
    MISSING
  }
}
