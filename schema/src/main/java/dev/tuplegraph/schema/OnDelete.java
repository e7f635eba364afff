package dev.tuplegraph.schema;

/** What happens to a referring row, or to a relation, when the thing it points at is deleted. */
public enum OnDelete {
  /** The delete is refused. The default for foreign keys. */
  RESTRICT,
  /** The referring row or the whole relation is deleted too. The default for roles. */
  CASCADE,
  /** The referring columns become null. For foreign keys only. */
  SET_NULL,
  /**
   * Only that player leaves the relation; a relation that is then short of a required player is
   * deleted. For roles only.
   */
  UNLINK
}
