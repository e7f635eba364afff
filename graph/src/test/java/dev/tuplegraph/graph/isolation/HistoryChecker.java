package dev.tuplegraph.graph.isolation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks a history for strict serializability: some order of its transactions must put each after
 * the writes it saw, before the writes it missed, and after every call that had already returned.
 * There is one unless those dependencies form a cycle.
 */
final class HistoryChecker {
  /** Proof that a history is not strictly serializable. */
  static final class Anomaly extends AssertionError {
    private static final long serialVersionUID = 1L;

    Anomaly(String message) {
      super(message);
    }
  }

  private record Version(long cell, long writer) {}

  private record Edge(int from, String kind) {}

  private final List<Observed> history;

  /** By node: the transactions, then the ticks, whose chain stands for all real-time edges. */
  private final List<List<Edge>> incoming = new ArrayList<>();

  private HistoryChecker(List<Observed> history) {
    this.history = history;
  }

  static void check(List<Observed> history) {
    HistoryChecker checker = new HistoryChecker(history);
    checker.addRealTime();
    checker.addDependencies();
    checker.findCycle();
  }

  private void addRealTime() {
    int firstTick = history.size();
    int ticks = 1 + history.stream().mapToInt(Observed::end).max().orElse(0);
    for (int node = 0; node < firstTick + ticks; node++) {
      incoming.add(new ArrayList<>(2));
      if (node > firstTick) {
        edge(node - 1, node, "real time");
      }
    }
    for (int node = 0; node < firstTick; node++) {
      edge(firstTick + history.get(node).start(), node, "real time");
      edge(node, firstTick + history.get(node).end(), "real time");
    }
  }

  private void addDependencies() {
    Map<Version, Integer> writers = new HashMap<>();
    Map<Version, Integer> overwriters = new HashMap<>();
    for (int node = 0; node < history.size(); node++) {
      Observed txn = history.get(node);
      for (long cell : txn.writes()) {
        writers.put(new Version(cell, txn.id()), node);
        Integer rival = overwriters.put(new Version(cell, txn.reads().get(cell)), node);
        if (rival != null) {
          throw new Anomaly("Lost update of " + cell + ": " + txn + " and " + history.get(rival));
        }
      }
    }
    for (int node = 0; node < history.size(); node++) {
      for (Map.Entry<Long, Long> read : history.get(node).reads().entrySet()) {
        Version version = new Version(read.getKey(), read.getValue());
        if (version.writer() != 0 && !writers.containsKey(version)) {
          throw new Anomaly("Read of uncommitted " + version + ": " + history.get(node));
        }
        edge(writers.getOrDefault(version, node), node, "was read by");
        edge(node, overwriters.getOrDefault(version, node), "missed the write of");
      }
    }
  }

  private void edge(int from, int to, String kind) {
    if (from != to) {
      incoming.get(to).add(new Edge(from, kind));
    }
  }

  /** A depth-first search against the edges, with a stack of its own. */
  private void findCycle() {
    int[] followed = new int[incoming.size()];
    BitSet onPath = new BitSet();
    for (int root = 0; root < incoming.size(); root++) {
      Deque<Integer> path = new ArrayDeque<>(List.of(root));
      while (!path.isEmpty()) {
        int node = path.peek();
        List<Edge> edges = incoming.get(node);
        onPath.set(node, followed[node] < edges.size());
        if (!onPath.get(node)) {
          path.pop();
          continue;
        }
        int from = edges.get(followed[node]++).from();
        if (onPath.get(from)) {
          throw new Anomaly(describe(path, from, followed));
        }
        path.push(from);
      }
    }
  }

  private String describe(Deque<Integer> path, int last, int[] followed) {
    StringBuilder text = new StringBuilder("Cycle:");
    for (int node : path) {
      if (node < history.size()) {
        text.append("\n  ").append(incoming.get(node).get(followed[node] - 1).kind());
        text.append(" -> ").append(history.get(node));
      }
      if (node == last) {
        break;
      }
    }
    return text.toString();
  }
}
