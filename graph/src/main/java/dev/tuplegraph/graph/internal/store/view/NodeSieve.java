package dev.tuplegraph.graph.internal.store.view;

import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.store.adjacency.RewrittenEdges;
import java.util.Arrays;

/** A test of nodes that reads each node once, and all that it needs of a batch together. */
public final class NodeSieve {
  /** Says which of some distinct nodes pass. */
  @FunctionalInterface
  public interface Test {
    boolean[] of(int[] nodes);
  }

  private final GraphView view;
  private final Test test;
  private final NodeSet tested;
  private final NodeSet passed;
  private long writeCount;

  public NodeSieve(GraphView view, Test test) {
    this.view = view;
    this.test = test;
    this.tested = view.newSet();
    this.passed = view.newSet();
  }

  /** Tests the nodes, and returns a set in which just those of them that pass are found. */
  public NodeSet passing(int[] nodes) {
    view.check();
    long writes = view.txn().data().writeCount();
    if (writes != writeCount) {
      writeCount = writes;
      tested.clear();
      passed.clear();
    }
    int known = tested.size();
    for (int node : nodes) {
      tested.add(node);
    }
    if (tested.size() > known) {
      int[] fresh = Arrays.copyOfRange(tested.members(), known, tested.size());
      boolean[] passes = test.of(fresh);
      for (int i = 0; i < fresh.length; i++) {
        if (passes[i]) {
          passed.add(fresh[i]);
        }
      }
    }
    return passed;
  }

  /** The lists with only the nodes that pass. */
  public Edges on(Edges edges) {
    return RewrittenEdges.of(
        edges,
        entries -> {
          NodeSet kept = passing(entries.nodes());
          int[] nodes = entries.nodes().clone();
          for (int i = 0; i < nodes.length; i++) {
            nodes[i] = kept.contains(nodes[i]) ? nodes[i] : RewrittenEdges.DROPPED;
          }
          return nodes;
        });
  }
}
