package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.NodeIndex;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.image.read.NodeCells;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.graph.internal.store.view.NodeReader;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one variable in a batch. It starts with one of four forms: numbers, keys, stored
 * nodes, or places in the image's lists. It works out the others when they are first asked for, for
 * the whole batch at once. Nobody changes its arrays.
 */
final class NodeColumn {
  /** The number of no node. */
  static final int NONE = -1;

  private final int size;
  private int @Nullable [] numbers;
  private byte @Nullable [] @Nullable [] keys;
  private @Nullable StoredNode @Nullable [] stored;
  private @Nullable TypeView origin;
  private int @Nullable [] places;
  private @Nullable ImageNodes imaged;

  private @Nullable Map<TypeDef, NodeSet> tested;

  private NodeColumn(int size) {
    this.size = size;
  }

  static NodeColumn of(int[] numbers) {
    NodeColumn column = new NodeColumn(numbers.length);
    column.numbers = numbers;
    return column;
  }

  static NodeColumn of(byte[] @Nullable [] keys) {
    NodeColumn column = new NodeColumn(keys.length);
    column.keys = keys;
    return column;
  }

  static NodeColumn of(@Nullable StoredNode[] stored) {
    NodeColumn column = new NodeColumn(stored.length);
    column.stored = stored;
    return column;
  }

  /** The relations or junction rows that the entries of a list cross. */
  static NodeColumn ofLinks(GraphView view, TypeDef crossed, Neighbours entries) {
    int[] all = new int[entries.size()];
    if (entries.origin() instanceof TypeView type) {
      for (int i = 0; i < all.length; i++) {
        all[i] = entries.place(i);
      }
      return at(type, all);
    } else if (crossed instanceof TableDef) {
      Arrays.setAll(all, i -> (int) entries.id(i));
      return of(all);
    }
    byte[][] links = new byte[all.length][];
    Arrays.setAll(links, i -> view.crossedKey(crossed, entries.id(i)));
    return of(links);
  }

  private static NodeColumn at(TypeView origin, int[] places) {
    NodeColumn column = new NodeColumn(places.length);
    column.origin = origin;
    column.places = places;
    return column;
  }

  /** Whether its numbers are at hand. */
  boolean hasNumbers() {
    return numbers != null;
  }

  boolean isRead() {
    return stored != null;
  }

  int[] numbers(GraphView view) {
    if (numbers == null) {
      int[] all = new int[size];
      byte[] @Nullable [] known = places == null ? keys(view) : null;
      for (int i = 0; i < size; i++) {
        byte[] key = known == null ? null : known[i];
        all[i] = known == null ? number(view, i) : key == null ? NONE : view.number(key);
      }
      numbers = all;
    }
    return numbers;
  }

  /** The number of one node, without working out those of all. */
  int number(GraphView view, int row) {
    return numbers == null && origin != null && places != null
        ? origin.holder(places[row])
        : numbers(view)[row];
  }

  byte[] @Nullable [] keys(GraphView view) {
    if (keys == null) {
      byte[] @Nullable [] all = new byte[size][];
      int[] known = numbers != null || places != null ? numbers(view) : null;
      for (int i = 0; i < size; i++) {
        StoredNode node = stored == null ? null : stored[i];
        if (node != null) {
          all[i] = node.key();
        } else if (known != null && known[i] != NONE) {
          all[i] = view.key(known[i]);
        }
      }
      keys = all;
    }
    return keys;
  }

  /** The nodes in the image, as those of a type; null if that has to be read from its keys. */
  @Nullable ImageNodes imaged(GraphView view, Variable variable, TypeDef type) {
    if (imaged == null || !imaged.isFor(variable, type)) {
      TypeView image = view.nodes(type);
      if (image == null) {
        return null;
      }
      NodeCells cells =
          places != null && image.equals(origin) && !image.isWritten()
              ? NodeCells.at(image, places)
              : NodeCells.of(image, numbers(view), type, variable.withDeleted());
      imaged = new ImageNodes(view, this, variable, type, cells);
    }
    return imaged;
  }

  /** The value of a column in one node, read for the whole batch where the image has it. */
  @Nullable Object value(GraphView view, StoredColumn column, int row) {
    ImageNodes nodes = stored == null ? imaged(view, column.variable(), column.type()) : null;
    @Nullable Object[] values = nodes == null ? null : nodes.values(column);
    return values != null ? values[row] : column.in(stored(view, column.variable())[row]);
  }

  /** A set in which just those of its nodes are found that are of a type. */
  NodeSet ofType(GraphView view, TypeDef type) {
    tested = tested != null ? tested : new IdentityHashMap<>(2);
    return tested.computeIfAbsent(
        type,
        absent ->
            view.ofType(type)
                .passing(Arrays.stream(numbers(view)).filter(node -> node != NONE).toArray()));
  }

  /** Whether one node exists and may be seen. */
  boolean isPresent(GraphView view, Variable variable, int row) {
    ImageNodes nodes =
        stored == null && variable.types().size() == 1
            ? imaged(view, variable, variable.types().get(0))
            : null;
    return nodes != null ? nodes.isPresent(row) : stored(view, variable)[row] != null;
  }

  @Nullable StoredNode[] stored(GraphView view, Variable variable) {
    if (stored == null) {
      TypeDef type = variable.types().size() == 1 ? variable.types().get(0) : null;
      ImageNodes nodes =
          type != null && isQuickerFromImage(view, type) ? imaged(view, variable, type) : null;
      @Nullable StoredNode[] assembled = nodes == null ? null : nodes.assemble();
      stored = assembled != null ? assembled : byKey(view, variable);
    }
    return stored;
  }

  private boolean isQuickerFromImage(GraphView view, TypeDef type) {
    TypeView image = view.nodes(type);
    return image != null
        && (type instanceof RelationDef || view.images().rows().serves(image.section()));
  }

  /** Reads each different node once, through the cache of values. */
  @Nullable StoredNode[] byKey(GraphView view, Variable variable) {
    List<byte[]> distinct = new ArrayList<>();
    int[] at =
        numbers != null || places != null
            ? placesByNumber(view, numbers(view), distinct)
            : placesByKey(keys(view), distinct);
    NodeReader reader =
        new NodeReader(
            view.rows(), variable.readsColumns(), variable.readsPlayers(), variable.withDeleted());
    long before = view.txn().data().keysRead();
    @Nullable StoredNode[] found = reader.read(distinct.toArray(byte[][]::new));
    long read = view.txn().data().keysRead() - before;
    if (read > 0
        && variable.types().size() == 1
        && variable.types().get(0) instanceof RelationDef type) {
      view.images().missed(type, true, Images.SEEK * read);
    }
    @Nullable StoredNode[] all = new StoredNode[size];
    for (int i = 0; i < size; i++) {
      all[i] = at[i] < 0 ? null : found[at[i]];
    }
    return all;
  }

  private static int[] placesByNumber(GraphView view, int[] nodes, List<byte[]> distinct) {
    NodeIndex index = new NodeIndex();
    int[] at = new int[nodes.length];
    for (int i = 0; i < at.length; i++) {
      at[i] = nodes[i] == NONE ? -1 : index.add(nodes[i]);
      if (at[i] == distinct.size()) {
        distinct.add(view.key(nodes[i]));
      }
    }
    return at;
  }

  private static int[] placesByKey(byte[] @Nullable [] all, List<byte[]> distinct) {
    Map<ByteKey, Integer> index = new HashMap<>();
    int[] at = new int[all.length];
    for (int i = 0; i < at.length; i++) {
      byte[] key = all[i];
      at[i] = key == null ? -1 : index.computeIfAbsent(new ByteKey(key), absent -> distinct.size());
      if (key != null && at[i] == distinct.size()) {
        distinct.add(key);
      }
    }
    return at;
  }

  /** A link in one of the image's lists. */
  record Place(TypeView origin, int place) {
    int number() {
      return origin.holder(place);
    }
  }

  /**
   * One node in the richest form at hand: a {@link StoredNode}, a {@link Place}, a number, a key,
   * or null for none.
   */
  @Nullable Object cell(GraphView view, int row) {
    if (stored != null && stored[row] != null) {
      return stored[row];
    } else if (origin != null && places != null) {
      return new Place(origin, places[row]);
    } else if (numbers != null) {
      int number = number(view, row);
      return number == NONE ? null : number;
    }
    return keys == null ? null : keys[row];
  }

  /** The nodes of some {@linkplain #cell cells}, whose array it may change. */
  static NodeColumn ofCells(GraphView view, @Nullable Object[] cells) {
    TypeView origin = cells.length > 0 && cells[0] instanceof Place first ? first.origin : null;
    for (Object cell : cells) {
      origin = cell instanceof Place own && own.origin.equals(origin) ? origin : null;
    }
    if (origin != null) {
      int[] places = new int[cells.length];
      Arrays.setAll(places, i -> ((Place) Objects.requireNonNull(cells[i])).place);
      return at(origin, places);
    }
    Arrays.setAll(cells, i -> cells[i] instanceof Place own ? (Object) own.number() : cells[i]);
    boolean allRead = true;
    boolean allNumbers = true;
    for (Object cell : cells) {
      allRead &= cell == null || cell instanceof StoredNode;
      allNumbers &= cell == null || cell instanceof Integer;
    }
    if (allRead) {
      return of(Arrays.copyOf(cells, cells.length, StoredNode[].class));
    } else if (allNumbers) {
      int[] all = new int[cells.length];
      Arrays.setAll(all, i -> cells[i] instanceof Integer number ? number : NONE);
      return of(all);
    }
    byte[] @Nullable [] all = new byte[cells.length][];
    for (int i = 0; i < all.length; i++) {
      Object cell = cells[i];
      all[i] =
          cell instanceof Integer number
              ? view.key(number)
              : cell instanceof StoredNode node ? node.key() : (byte[]) cell;
    }
    return of(all);
  }

  /** The same nodes for another variable, which may need other parts of them read. */
  NodeColumn unread(GraphView view) {
    return numbers != null || places != null ? of(numbers(view)) : of(keys(view));
  }

  /** The nodes at {@code rows[0, count)}. */
  NodeColumn pick(int[] rows, int count) {
    NodeColumn picked = new NodeColumn(count);
    picked.numbers = pick(numbers, rows, count);
    picked.origin = origin;
    picked.places = pick(places, rows, count);
    picked.keys = keys == null ? null : pick(keys, rows, new byte[count][]);
    picked.stored = stored == null ? null : pick(stored, rows, new StoredNode[count]);
    return picked;
  }

  private static int @Nullable [] pick(int @Nullable [] all, int[] rows, int count) {
    int[] picked = all == null ? null : new int[count];
    for (int i = 0; all != null && picked != null && i < count; i++) {
      picked[i] = all[rows[i]];
    }
    return picked;
  }

  static <T extends @Nullable Object> T[] pick(T[] all, int[] rows, T[] picked) {
    for (int i = 0; i < picked.length; i++) {
      picked[i] = all[rows[i]];
    }
    return picked;
  }
}
