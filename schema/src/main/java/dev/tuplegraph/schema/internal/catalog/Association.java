package dev.tuplegraph.schema.internal.catalog;

import org.jspecify.annotations.Nullable;

/**
 * A named way from a row to related rows.
 *
 * @param key the foreign key to cross: forwards for {@code BELONGS_TO}, otherwise backwards
 * @param onward for {@code MANY_TO_MANY}, the junction's foreign key to the far side
 */
public record Association(
    String name, Kind kind, ForeignKeyDef key, @Nullable ForeignKeyDef onward) {
  /** The direction and multiplicity of an association. */
  public enum Kind {
    BELONGS_TO,
    HAS_ONE,
    HAS_MANY,
    MANY_TO_MANY
  }

  /** The table of the related rows. */
  public TableDef target() {
    if (onward != null) {
      return onward.target();
    }
    return kind == Kind.BELONGS_TO ? key.target() : key.source();
  }

  /** Whether a row has at most one related row. */
  public boolean single() {
    return kind == Kind.BELONGS_TO || kind == Kind.HAS_ONE;
  }
}
