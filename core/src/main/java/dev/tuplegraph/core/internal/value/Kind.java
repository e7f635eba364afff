package dev.tuplegraph.core.internal.value;

/** How a value's payload is to be read. The ordinals are stored, so the list only grows. */
public enum Kind {
  /** No payload: an index entry. */
  EMPTY,
  /** Any CBOR item. */
  CBOR,
  /** Raw bytes. */
  BYTES,
  /** An unsigned 64-bit integer, big-endian. */
  U64,
  /** A CBOR map from column ids to stored values. */
  ROW,
  /** A CBOR item whose byte strings are encoded keys. */
  REFS
}
