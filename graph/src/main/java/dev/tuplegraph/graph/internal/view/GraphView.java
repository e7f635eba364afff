package dev.tuplegraph.graph.internal.view;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.adjacency.AdjacencyCache;
import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.Generation;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.adjacency.Scan;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import dev.tuplegraph.schema.internal.row.RowReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a graph query: a transaction, a numbering of nodes, and the sets it has borrowed. Node
 * numbers mean nothing outside their view. Not thread-safe.
 */
public final class GraphView implements AutoCloseable {
  private final RowReader rows;
  private final AdjacencyCache cache;
  private final Generation generation;
  private final Runnable checkpoint;
  private final List<NodeSet> borrowed = new ArrayList<>(4);
  private @Nullable NodeSieve visible;

  public GraphView(RowReader rows, AdjacencyCache cache, Guard guard) {
    this.rows = rows;
    this.cache = cache;
    this.generation = cache.generation(rows.txn());
    this.checkpoint = guard.start();
  }

  public Txn txn() {
    return rows.txn();
  }

  public Catalog catalog() {
    return rows.catalog();
  }

  public RowReader rows() {
    return rows;
  }

  /** Throws if the query must stop. Every loop that may run long calls it, or fetches lists. */
  public void check() {
    checkpoint.run();
  }

  public int number(byte[] key) {
    return generation.numbers().number(key);
  }

  public byte[] key(int node) {
    return generation.numbers().key(node);
  }

  public List<byte[]> keys(int[] nodes) {
    List<byte[]> keys = new ArrayList<>(nodes.length);
    for (int node : nodes) {
      keys.add(key(node));
    }
    return keys;
  }

  public NodeRef ref(int node) {
    return rows.types().ref(key(node));
  }

  /** The node key of what a hop crossed, given its type and its {@link Neighbours#id}. */
  public byte[] crossedKey(TypeDef crossed, long id) {
    return crossed instanceof RelationDef
        ? Layout.relationNode(crossed.storedName(), id)
        : key((int) id);
  }

  /** The lists of a scan as they are stored, hidden nodes included. */
  public Edges stored(Scan scan) {
    return generation.edges(txn(), scan, checkpoint);
  }

  /** The lists without their expired and soft-deleted nodes, which are of the given types. */
  public Edges visible(Edges edges, List<TypeDef> types) {
    for (TypeDef type : types) {
      if (Liveness.canHide(catalog(), type)) {
        if (visible == null) {
          visible = new NodeSieve(this, nodes -> Liveness.of(rows, keys(nodes)));
        }
        return visible.on(edges);
      }
    }
    return edges;
  }

  /** An empty set, for use until this view is closed. */
  public NodeSet newSet() {
    NodeSet set = cache.borrowSet();
    borrowed.add(set);
    return set;
  }

  @Override
  public void close() {
    borrowed.forEach(cache::giveBack);
    borrowed.clear();
  }
}
