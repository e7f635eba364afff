package dev.tuplegraph.graph;

import java.util.List;

/**
 * What an integrity check found.
 *
 * @param rows how many rows were checked, soft-deleted and expired ones included
 * @param relations how many relations were checked
 * @param problemCount how many problems there are
 * @param problems the first thousand of them, each naming its key
 * @param repaired how many other problems {@link TupleGraph#repair} has mended
 */
public record IntegrityReport(
    long rows, long relations, long problemCount, List<String> problems, long repaired) {
  public IntegrityReport {
    problems = List.copyOf(problems);
  }

  /** Whether there is no problem. */
  public boolean ok() {
    return problemCount == 0;
  }
}
