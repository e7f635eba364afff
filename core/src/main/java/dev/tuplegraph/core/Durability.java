package dev.tuplegraph.core;

/** What has happened to a commit by the time it returns. */
public enum Durability {
  /** It is on disk and survives a power cut. Concurrent commits share one fsync. The default. */
  SYNCED,

  /**
   * It is with the operating system and survives a killed process. A power cut can lose the latest
   * commits, but never part of one.
   */
  BUFFERED
}
