package dev.tuplegraph.graph.internal.view;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.adjacency.RewrittenEdges;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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

  /** Passes the nodes that meet a condition on their columns. */
  public static NodeSieve where(NodeColumns columns, Condition condition) {
    Function<List<byte[]>, boolean[]> test = columns.test(condition);
    return new NodeSieve(columns.view(), nodes -> test.apply(columns.view().keys(nodes)));
  }

  /** Passes the nodes of a type and of its subtypes. */
  public static NodeSieve ofType(GraphView view, TypeDef type) {
    byte[] prefix = Layout.prefix(type.storedName());
    return new NodeSieve(
        view,
        nodes -> {
          List<byte[]> keys = view.keys(nodes);
          List<@Nullable Item> items =
              type.equals(type.root()) ? null : Items.read(view.rows(), keys);
          boolean[] passes = new boolean[nodes.length];
          for (int i = 0; i < passes.length; i++) {
            Item item = items == null ? null : items.get(i);
            passes[i] =
                items == null
                    ? Bytes.startsWithParts(keys.get(i), prefix)
                    : item != null && item.type().def().isA(type);
          }
          return passes;
        });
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
    return new RewrittenEdges(
        edges,
        (nodes, ids) -> {
          NodeSet kept = passing(nodes);
          for (int i = 0; i < nodes.length; i++) {
            nodes[i] = kept.contains(nodes[i]) ? nodes[i] : RewrittenEdges.DROPPED;
          }
        });
  }
}
