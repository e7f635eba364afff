package dev.tuplegraph.graph.internal.query.plan;

/** What a hop does with the links from a node to itself. */
public enum Loops {
  /** It crosses each as often as its lists have it. */
  AS_LISTED,
  /** It crosses each once, although its lists, which lead both ways, have each twice. */
  ONCE,
  /** It leaves them to another hop of its step. */
  NEVER
}
