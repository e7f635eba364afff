package dev.tuplegraph.schema;

import java.util.List;
import java.util.Optional;

/**
 * What a {@link Migrator} did or, in a dry run, would do. Immutable.
 *
 * @param changes the steps that succeeded, in order
 * @param failure in a dry run, why the next step would fail
 */
public record MigrationReport(List<Change> changes, Optional<String> failure) {
  /**
   * One step, or one addition to the schema.
   *
   * @param migration its migration's name; empty for a change outside any migration
   * @param rows how many times it read a row or a relation
   */
  public record Change(String migration, String description, long rows) {}

  public MigrationReport {
    changes = List.copyOf(changes);
  }
}
