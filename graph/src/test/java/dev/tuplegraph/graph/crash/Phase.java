package dev.tuplegraph.graph.crash;

/** What a child can be doing when it is killed. It announces the beginning and the end of each. */
enum Phase {
  RECOVERY,
  /** The rest of opening. */
  OPENING,
  INGEST,
  MIGRATION,
  /** Making an image. */
  IMAGE,
  /** The end of closing, when the engine is closed and the image's manifest is written. */
  MANIFEST,
  /** After closing, when a power cut can still take what was not synced. */
  CLOSED;

  boolean needsCommits() {
    return this != RECOVERY && this != OPENING;
  }

  boolean needsClosing() {
    return this == MANIFEST || this == CLOSED;
  }
}
