package dev.tuplegraph.graph.internal.search;

import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.adjacency.NodeIndex;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.move.Trail;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Dijkstra's search for the path of least weight between two sets of nodes. It is used once. */
public final class Cheapest {
  /** A path with its weight. */
  public record Found(Trail trail, double cost) {}

  /** Ties go to the earlier entry and never by node number, which depends on the cache. */
  private record Entry(Trail trail, double cost, long arrival) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      int byCost = Double.compare(cost, other.cost);
      return byCost != 0 ? byCost : Long.compare(arrival, other.arrival);
    }
  }

  private final Move move;
  private final NodeIndex reached = new NodeIndex();
  private final PriorityQueue<Entry> queue = new PriorityQueue<>();
  private double[] costs = new double[16];
  private long arrivals;

  public Cheapest(Move move) {
    this.move = move;
  }

  public @Nullable Found between(NodeSet sources, NodeSet targets) {
    for (int i = 0; i < sources.size() && targets.size() > 0; i++) {
      improves(sources.get(i), 0);
      queue.add(new Entry(Trail.at(sources.get(i)), 0, arrivals++));
    }
    for (Entry entry = queue.poll(); entry != null; entry = queue.poll()) {
      int node = entry.trail().node();
      if (targets.contains(node)) {
        return new Found(entry.trail(), entry.cost());
      } else if (entry.cost() <= costs[reached.positionOf(node)]) {
        goOnFrom(entry);
      }
    }
    return null;
  }

  private void goOnFrom(Entry entry) {
    Move.Cursor cursor = move.from(entry.trail().node());
    for (Neighbours page = cursor.next(); page != null; page = cursor.next()) {
      for (int i = 0; i < page.size(); i++) {
        double cost = entry.cost() + cursor.weight(i);
        if (improves(page.node(i), cost)) {
          queue.add(new Entry(cursor.extend(entry.trail(), i), cost, arrivals++));
        }
      }
    }
  }

  /** Notes the cost of a node if it is the best so far. */
  private boolean improves(int node, double cost) {
    int known = reached.size();
    int position = reached.add(node);
    if (position < known && costs[position] <= cost) {
      return false;
    }
    if (position == costs.length) {
      costs = Arrays.copyOf(costs, 2 * position);
    }
    costs[position] = cost;
    return true;
  }
}
