package dev.tuplegraph.graph.internal.query.run.search;

import java.util.Arrays;

/** A copy of a subgraph's links, by position, which takes four bytes for each. */
final class Links {
  /** The links of position {@code p} are {@code targets[starts[p], starts[p + 1])}. */
  final int[] starts;

  private int[] targets = new int[64];
  private int count;

  Links(Subgraph graph) {
    starts = new int[graph.size() + 1];
    graph.forEachLink(this::add);
    addUp(starts);
  }

  private Links(int[] starts, int[] targets) {
    this.starts = starts;
    this.targets = targets;
    this.count = targets.length;
  }

  /** The same links backwards, each node's in the order of their sources. */
  Links reversed() {
    int[] ends = new int[starts.length];
    for (int link = 0; link < count; link++) {
      ends[targets[link] + 1]++;
    }
    addUp(ends);
    int[] next = ends.clone();
    int[] sources = new int[count];
    for (int from = 0; from + 1 < starts.length; from++) {
      for (int link = starts[from]; link < starts[from + 1]; link++) {
        sources[next[targets[link]]++] = from;
      }
    }
    return new Links(ends, sources);
  }

  private static void addUp(int[] sizes) {
    for (int i = 1; i < sizes.length; i++) {
      sizes[i] += sizes[i - 1];
    }
  }

  private void add(int from, int to) {
    if (count == targets.length) {
      targets = Arrays.copyOf(targets, count + count / 2);
    }
    targets[count++] = to;
    starts[from + 1]++;
  }

  int target(int link) {
    return targets[link];
  }

  int count() {
    return count;
  }
}
