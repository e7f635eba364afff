package dev.tuplegraph.graph.internal.store.view;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.ListLayout;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.NodeNumbers;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.store.adjacency.Numbering;
import dev.tuplegraph.graph.internal.store.adjacency.SpareSets;
import dev.tuplegraph.graph.internal.store.adjacency.StoredEdges;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.image.read.ImageEdges;
import dev.tuplegraph.graph.internal.store.image.read.ImageView;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.row.RowReader;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The graph as one query sees it: a transaction, its image if it has one, a numbering of nodes, and
 * the sets that it has borrowed. Node numbers mean nothing outside their view. Not thread-safe.
 */
public final class GraphView implements Numbering, AutoCloseable {
  private final RowReader rows;
  private final Shared shared;
  private final Runnable checkpoint;
  private final List<NodeSet> borrowed = new ArrayList<>();
  private boolean askedForImage;
  private @Nullable ImageView image;

  /** Numbers the keys that the image does not, from its bound on. */
  private @Nullable NodeNumbers own;

  private @Nullable Map<ListLayout, Edges> fromKeys;
  private @Nullable NodeSieve visible;
  private @Nullable Map<TypeDef, NodeSieve> ofType;

  /** What the views of one store share, and the counts of lists from the image and from keys. */
  public record Shared(Images images, SpareSets sets, LongAdder hits, LongAdder misses) {}

  /** {@code checkpoint} throws when the query must stop. */
  public GraphView(RowReader rows, Shared shared, Runnable checkpoint) {
    this.rows = rows;
    this.shared = shared;
    this.checkpoint = checkpoint;
  }

  /** A view with the same node numbers, which gives back its own sets when it is closed. */
  public GraphView inner() {
    GraphView inner = new GraphView(rows, shared, checkpoint);
    own = own != null ? own : new NodeNumbers();
    fromKeys = fromKeys != null ? fromKeys : new IdentityHashMap<>(4);
    inner.image = image();
    inner.askedForImage = true;
    inner.own = own;
    inner.fromKeys = fromKeys;
    return inner;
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

  public Images images() {
    return shared.images;
  }

  /** Throws if the query must stop. Every loop that may run long calls it, or fetches lists. */
  public void check() {
    checkpoint.run();
  }

  /** It is asked for once, so that no node's number changes. */
  private @Nullable ImageView image() {
    if (!askedForImage) {
      askedForImage = true;
      image = shared.images.view(txn(), catalog());
    }
    return image;
  }

  /** A type's hierarchy in the image, for its lists; null if that has to be read from its keys. */
  public @Nullable TypeView lists(TypeDef type) {
    ImageView held = image();
    return held == null ? null : held.type(type.root());
  }

  /** As {@link #lists}, for the nodes themselves and their columns. */
  public @Nullable TypeView nodes(TypeDef type) {
    TypeView view = lists(type);
    return view != null && view.knowsWhatIsHidden() ? view : null;
  }

  /** Tells the image of work, in entries scanned, that a narrow one of a type would have saved. */
  public void missed(TypeDef type, long entries) {
    shared.images.missed(type.root(), false, entries);
  }

  @Override
  public int number(byte[] key) {
    ImageView held = image();
    int known = held == null ? -1 : held.find(key);
    if (known >= 0) {
      return known;
    }
    own = own != null ? own : new NodeNumbers();
    return (held == null ? 0 : held.bound()) + own.number(key);
  }

  @Override
  public byte[] key(int node) {
    ImageView held = image;
    return held != null && (node < held.bound() || node >= FIRST_LINK)
        ? held.image().key(node)
        : Objects.requireNonNull(own).key(node - (held == null ? 0 : held.bound()));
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

  /** The lists of a layout as they are stored, hidden nodes included. */
  public Edges stored(ListLayout layout) {
    TypeView type = layout.stretches().isEmpty() ? null : lists(layout.holder());
    if (type == null) {
      return fromKeys(layout);
    }
    return new ImageEdges(
        type,
        layout,
        this,
        () -> fromKeys(layout),
        lists -> {
          checkpoint.run();
          shared.hits.add(lists);
        });
  }

  private Edges fromKeys(ListLayout layout) {
    fromKeys = fromKeys != null ? fromKeys : new IdentityHashMap<>(4);
    return fromKeys.computeIfAbsent(
        layout,
        absent ->
            new StoredEdges(
                txn(),
                layout,
                this,
                (lists, entries) -> {
                  checkpoint.run();
                  shared.misses.add(lists);
                  if (lists + entries > 0 && !layout.stretches().isEmpty()) {
                    missed(layout.holder(), (long) Images.SEEK * lists + entries);
                  }
                }));
  }

  /** The lists without their expired and soft-deleted nodes, which are of the given types. */
  public Edges visible(Edges edges, List<TypeDef> types) {
    for (TypeDef type : types) {
      if (Liveness.canHide(catalog(), type)) {
        if (visible == null) {
          visible = new NodeSieve(this, nodes -> Liveness.of(this, nodes));
        }
        return visible.on(edges);
      }
    }
    return edges;
  }

  /** Passes the nodes of a type and of its subtypes. */
  public NodeSieve ofType(TypeDef type) {
    if (ofType == null) {
      ofType = new HashMap<>();
    }
    return ofType.computeIfAbsent(type, absent -> new NodeSieve(this, nodes -> areOf(type, nodes)));
  }

  private boolean[] areOf(TypeDef type, int[] nodes) {
    if (!type.equals(type.root())) {
      return Liveness.among(this, type, false, nodes);
    }
    TypeView ranked = lists(type);
    byte[] prefix = Layout.prefix(type.storedName());
    boolean[] passes = new boolean[nodes.length];
    for (int i = 0; i < passes.length; i++) {
      passes[i] =
          (ranked != null && ranked.rank(nodes[i]) >= 0)
              || Bytes.startsWithParts(key(nodes[i]), prefix);
    }
    return passes;
  }

  /** An empty set, for use until this view is closed. */
  public NodeSet newSet() {
    NodeSet set = shared.sets.borrow();
    borrowed.add(set);
    return set;
  }

  @Override
  public void close() {
    borrowed.forEach(shared.sets::giveBack);
    borrowed.clear();
  }
}
