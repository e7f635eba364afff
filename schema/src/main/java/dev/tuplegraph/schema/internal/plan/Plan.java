package dev.tuplegraph.schema.internal.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * How a query finds its rows. The whole condition is still applied to each row found.
 *
 * @param branches one, or the several of a union
 * @param presorted how many leading sort keys the rows arrive sorted by; for a union none, or all
 *     if its branches are to be merged
 */
public record Plan(List<Branch> branches, int presorted) {
  /** A guess at how many rows it reads, or infinity if that is the whole table. */
  public double rows() {
    double rows = branches.stream().mapToDouble(branch -> branch.scan().rows()).sum();
    return rows < Scan.ASSUMED_ROWS ? rows : Double.POSITIVE_INFINITY;
  }

  /** The lines that describe it. */
  public List<String> describe() {
    if (branches.size() == 1) {
      return List.of(branches.get(0).toString());
    }
    List<String> lines = new ArrayList<>(List.of(presorted > 0 ? "merged union of" : "union of"));
    branches.forEach(branch -> lines.add("  " + branch));
    return lines;
  }
}
