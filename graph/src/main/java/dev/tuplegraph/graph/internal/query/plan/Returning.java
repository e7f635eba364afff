package dev.tuplegraph.graph.internal.query.plan;

/** Whether a search that visits each node once also gives its start, if that is on a cycle. */
public enum Returning {
  NEVER,
  /** By a step that crosses each link one way only. */
  ONE_WAY,
  /** By a step that crosses links both ways, so that going back over one is no cycle. */
  EITHER_WAY
}
