package dev.tuplegraph.core.internal.engine;

/** What a transaction may do. */
public enum Mode {
  /** Reads one snapshot. It never conflicts and never blocks a writer. */
  READ_ONLY,

  /** Reads and writes. It conflicts if another commit changes what it read. */
  READ_WRITE,

  /** Reads and writes while other writers wait, so it cannot conflict. Stays on one thread. */
  EXCLUSIVE
}
