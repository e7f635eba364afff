package dev.tuplegraph.graph.internal.query.plan;

/** How a pattern inside another bears on the outer one's matches. */
public enum Nesting {
  /** Each outer tuple gives what it is extended to, and so perhaps nothing. */
  EVERY,
  OPTIONAL,
  WITH,
  WITHOUT;

  /** Whether the inner tuples come out. */
  public boolean extendsTuples() {
    return this == EVERY || this == OPTIONAL;
  }
}
