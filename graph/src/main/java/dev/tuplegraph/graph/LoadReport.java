package dev.tuplegraph.graph;

/** What a bulk load stored. Immutable. */
public sealed interface LoadReport permits GraphInternals.LoadReportImpl {
  long rows();

  long relations();

  /** How many items it left out. */
  long rejected();
}
