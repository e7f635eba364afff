package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.move.Trail;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Item;
import dev.tuplegraph.graph.internal.view.NodeColumns;
import dev.tuplegraph.graph.internal.view.NodeSieve;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.select.Sorter;
import java.util.Iterator;
import java.util.List;

/**
 * Makes the stages of one run of a traversal.
 *
 * @param trails whether walks carry their whole paths
 * @param simple whether a walk ends where it would visit a node again, which needs trails
 */
public record Stages(GraphView view, boolean trails, boolean simple) {
  /** Starts a walk at each of some visible nodes. */
  public Walks start(Iterator<byte[]> keys) {
    return wanted -> {
      view.check();
      Batch.Builder out = new Batch.Builder();
      while (out.size() < wanted && keys.hasNext()) {
        int node = view.number(keys.next());
        out.add(node, trails ? Trail.at(node) : null);
      }
      return out.size() == 0 ? null : out.build();
    };
  }

  /** One walk for each way in which the move continues each walk. */
  public Walks expand(Walks input, Move move) {
    return new Expansion(this, new Fanout(input, move), null);
  }

  /** The first walk to each node that is not in {@code seen}, to which it is then added. */
  public Walks expandNew(Walks input, Move move, NodeSet seen) {
    Fanout fanout = new Fanout(input, move);
    return trails ? new Expansion(this, fanout, seen) : new Frontier(fanout, seen);
  }

  /** The first walk to each node. */
  public Walks distinct(Walks input) {
    NodeSet seen = view.newSet();
    return input.filter(nodes -> seen::add);
  }

  public Walks keep(Walks input, NodeSieve sieve) {
    return input.filter(nodes -> sieve.passing(nodes)::contains);
  }

  /** The walks that end, or that do not end, where one of {@code others} does. */
  public Walks among(Walks input, Walks others, boolean inside) {
    NodeSet ends = view.newSet();
    return input.filter(
        nodes -> {
          others.into(ends);
          return node -> ends.contains(node) == inside;
        });
  }

  /** The first {@code keep} walks in the order of the nodes they end at. Ties keep their order. */
  public Walks sort(Walks input, NodeColumns columns, List<SortKey> keys, long keep) {
    Sorter<Item> sorter = new Sorter<>(keys, columns.compiler());
    return new Sorted(new Visits(input, columns::read, view, Walks.ALL), sorter, keep);
  }
}
