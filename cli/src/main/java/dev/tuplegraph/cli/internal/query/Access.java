package dev.tuplegraph.cli.internal.query;

/** What the statements of a command may do. */
public enum Access {
  READ,
  WRITE,
  /** Write, and add what the schema lacks. */
  GROW
}
