package dev.tuplegraph.schema;

/** How the store fills in a column by itself. */
public enum Generated {
  /** The next id of the table's sequence, when an insert gives none. Ids are never reused. */
  AUTO_INCREMENT,
  /** The time of the insert, when it gives no value. */
  NOW,
  /** A time-based UUID, when an insert gives none. */
  UUID_V1,
  /** A random UUID, when an insert gives none. */
  UUID_V4,
  /** A UUID that sorts by its time of creation, when an insert gives none. */
  UUID_V7,
  /** The time at which the row was inserted. */
  CREATED_AT,
  /** The time at which the row was last written. */
  UPDATED_AT,
  /** The time at which the row was soft-deleted; null while it is live. */
  DELETED_AT
}
