package dev.tuplegraph.graph.internal.query.run.search;

import dev.tuplegraph.core.internal.threads.Teamwork;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.NodeRef;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** PageRank by power iteration over a copy of the links. */
public final class PageRank {
  /** The sum of all changes in a round at which the ranks count as settled. */
  private static final double TOLERANCE = 1e-10;

  /** The nodes in one piece of a round's work. */
  private static final int PIECE = 8192;

  private final int[] degrees;

  /**
   * The links backwards. A node adds up what it gets in the order of its sources, on any thread.
   */
  private final Links sources;

  private PageRank(Links links) {
    this.degrees = new int[links.starts.length - 1];
    Arrays.setAll(degrees, from -> links.starts[from + 1] - links.starts[from]);
    this.sources = links.reversed();
  }

  /** The ranks, highest first. */
  public static Map<NodeRef, Double> of(Subgraph graph, double damping) {
    double[] ranks = new PageRank(new Links(graph)).settle(damping, graph.view());
    Map<NodeRef, Double> ordered = new LinkedHashMap<>();
    IntStream.range(0, ranks.length)
        .boxed()
        .sorted(Comparator.comparingDouble(position -> -ranks[position]))
        .forEachOrdered(position -> ordered.put(graph.ref(position), ranks[position]));
    return Collections.unmodifiableMap(ordered);
  }

  private double[] settle(double damping, GraphView view) {
    double[] ranks = new double[degrees.length];
    Arrays.fill(ranks, 1.0 / ranks.length);
    // Each round shrinks the change by the damping at least, whatever rounding errors remain.
    double change = 2;
    while (change > TOLERANCE) {
      view.check();
      double[] next = round(ranks, damping, view);
      double moved = 0;
      for (int i = 0; i < ranks.length; i++) {
        moved += Math.abs(next[i] - ranks[i]);
      }
      change = Math.min(moved, change * damping);
      ranks = next;
    }
    return ranks;
  }

  private double[] round(double[] ranks, double damping, GraphView view) {
    double[] shares = new double[ranks.length];
    double spread = 1 - damping;
    for (int from = 0; from < ranks.length; from++) {
      double passed = damping * ranks[from];
      if (degrees[from] == 0) {
        spread += passed;
      } else {
        shares[from] = passed / degrees[from];
      }
    }
    double toEach = spread / ranks.length;
    double[] next = new double[ranks.length];
    Teamwork.run(
        view.txn().store().options().parallelism(),
        (ranks.length + PIECE - 1) / PIECE,
        view::check,
        () -> next,
        (sums, piece) -> gather(shares, toEach, sums, piece * PIECE));
    return next;
  }

  private void gather(double[] shares, double toEach, double[] next, int first) {
    for (int to = first; to < Math.min(next.length, first + PIECE); to++) {
      double sum = 0;
      for (int link = sources.starts[to]; link < sources.starts[to + 1]; link++) {
        sum += shares[sources.target(link)];
      }
      next[to] = sum + toEach;
    }
  }
}
