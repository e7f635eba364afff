package dev.tuplegraph.graph.internal.store.adjacency;

import dev.tuplegraph.graph.internal.store.page.Longs;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that one hop reaches from one node, once for each link and in stored order. A link is
 * told by its id or, in a list from the image, by its place there. A long list comes in pages: see
 * {@link #rest}. It belongs to one query.
 */
public final class Neighbours {
  public static final Neighbours NONE = new ListBuilder(0).build();

  /** Knows the links that places stand for. */
  public interface Origin {
    /** See {@link Neighbours#id}. */
    long id(int place);
  }

  /** Knows the nodes at consecutive places. */
  public interface Source {
    Origin origin();

    /** Above every node number that it gives. */
    int bound();

    void read(int firstPlace, int count, int[] nodes, int at);

    /** As {@link Longs#readNew}, for the nodes at some places; or returns -1 if it cannot. */
    int readNew(int firstPlace, int count, long[] seen, int[] nodes, int at);
  }

  private final int size;
  private int @Nullable [] nodes;

  /** Where the nodes are still to be read from, if the places are consecutive. */
  private @Nullable Source source;

  private int firstPlace;
  private @Nullable Origin origin;
  private int @Nullable [] places;

  /** Null if there is an origin, or all are zero. */
  private long @Nullable [] ids;

  private @Nullable Supplier<Neighbours> rest;
  private @Nullable Supplier<int[]> sorter;

  /** Above every node number in the list. */
  final int bound;

  Neighbours(
      int[] nodes,
      int bound,
      @Nullable Origin origin,
      int @Nullable [] places,
      long @Nullable [] ids) {
    this.size = nodes.length;
    this.nodes = nodes;
    this.bound = bound;
    this.origin = origin;
    this.places = places;
    this.ids = ids;
  }

  /** The nodes at consecutive places, which are not read until they are asked for. */
  public Neighbours(Source source, int firstPlace, int size) {
    this.size = size;
    this.source = source;
    this.origin = source.origin();
    this.firstPlace = firstPlace;
    this.bound = source.bound();
  }

  private Neighbours(Neighbours page) {
    size = page.size;
    nodes = page.nodes;
    source = page.source;
    firstPlace = page.firstPlace;
    origin = page.origin;
    places = page.places;
    ids = page.ids;
    bound = page.bound;
  }

  /** The size of this page. A page may be empty and still have a {@link #rest}. */
  public int size() {
    return size;
  }

  public int node(int index) {
    return nodes()[index];
  }

  /** The node numbers of this page. The array is shared, and nobody may change it. */
  public int[] nodes() {
    if (nodes == null) {
      int[] read = new int[size];
      copyNodes(0, size, read, 0);
      nodes = read;
    }
    return nodes;
  }

  /** See {@link Source#readNew}. */
  int readNew(long[] seen, int[] out, int at) {
    return source == null ? -1 : source.readNew(firstPlace, size, seen, out, at);
  }

  void copyNodes(int from, int count, int[] out, int at) {
    if (nodes != null) {
      System.arraycopy(nodes, from, out, at, count);
    } else {
      Objects.requireNonNull(source).read(firstPlace + from, count, out, at);
    }
  }

  /** A relation's id, the node number of a junction row, or zero for a foreign key. */
  public long id(int index) {
    return origin != null ? origin.id(place(index)) : ids == null ? 0 : ids[index];
  }

  /** Null unless its links are told by places. */
  public @Nullable Origin origin() {
    return origin;
  }

  /** Whether its links are at consecutive places of an origin. */
  @SuppressWarnings("ReferenceEquality") // An origin is an identity.
  public boolean isStretchOf(Origin other) {
    return source != null && origin == other;
  }

  /** Those entries of a stretch for which {@code passes} has one and not zero. */
  public Neighbours where(int[] passes) {
    int[] keptNodes = new int[size];
    int[] keptPlaces = new int[size];
    copyNodes(0, size, keptNodes, 0);
    int count = 0;
    for (int i = 0; i < size; i++) {
      keptNodes[count] = keptNodes[i];
      keptPlaces[count] = firstPlace + i;
      count += passes[i];
    }
    return new Neighbours(Arrays.copyOf(keptNodes, count), bound, origin, keptPlaces, null);
  }

  /** The place of a link in the {@link #origin}. */
  public int place(int index) {
    return places == null ? firstPlace + index : places[index];
  }

  /** The node numbers of this page and all later ones, ascending, with repeats. */
  public int[] sorted() {
    if (sorter != null) {
      return sorter.get();
    }
    Neighbours whole = whole();
    int[] all = new int[whole.size];
    whole.copyNodes(0, all.length, all, 0);
    Arrays.sort(all);
    return all;
  }

  /**
   * Gives a page that nobody else has yet a quicker way to what {@link #sorted} gives, and returns
   * it.
   */
  public Neighbours sortedBy(Supplier<int[]> quicker) {
    sorter = quicker;
    return this;
  }

  /** Those of {@link #sorted} that are in a set. */
  public int[] sortedAmong(NodeSet set) {
    if (rest != null) {
      return Arrays.stream(sorted()).filter(set::contains).toArray();
    }
    int[] all = new int[size];
    copyNodes(0, size, all, 0);
    int count = 0;
    for (int node : all) {
      if (set.contains(node)) {
        all[count++] = node;
      }
    }
    Arrays.sort(all, 0, count);
    return count == size ? all : Arrays.copyOf(all, count);
  }

  public boolean hasRest() {
    return rest != null;
  }

  /** Reads the next page, or returns null after the last. */
  public @Nullable Neighbours rest() {
    return rest == null ? null : rest.get();
  }

  /** This page and all later ones as one list. */
  public Neighbours whole() {
    if (rest == null) {
      return this;
    }
    ListBuilder all = new ListBuilder(2 * size);
    for (Neighbours page = this; page != null; page = page.rest()) {
      all.addAll(page, 0, page.size);
    }
    return all.build();
  }

  /** This page with the given way to read the next. */
  public Neighbours followedBy(Supplier<Neighbours> next) {
    Neighbours same = new Neighbours(this);
    same.rest = next;
    return same;
  }

  /** Some entries of this page, without a rest. */
  public Neighbours part(int from, int count) {
    if (source != null) {
      return new Neighbours(source, firstPlace + from, count);
    }
    ListBuilder some = new ListBuilder(count);
    some.addAll(this, from, count);
    return some.build();
  }

  /** This list without its first entries. */
  public Neighbours after(int entries) {
    Neighbours page = this;
    int left = entries;
    for (; left > page.size && page.rest != null; page = page.rest.get()) {
      left -= page.size;
    }
    Neighbours tail = page.part(Math.min(left, page.size), Math.max(0, page.size - left));
    tail.rest = page.rest;
    return tail;
  }

  /** All the pages of this list, and then those of another. */
  public Neighbours then(Supplier<Neighbours> other) {
    Supplier<Neighbours> own = rest;
    return followedBy(own == null ? other : () -> own.get().then(other));
  }

  /** This page without those of its entries for a node whose indexes a test picks. */
  public Neighbours without(int node, IntPredicate picks) {
    int[] all = nodes();
    int first = 0;
    while (first < size && all[first] != node) {
      first++;
    }
    if (first == size) {
      return this;
    }
    ListBuilder kept = new ListBuilder(size);
    for (int i = 0; i < size; i++) {
      if (all[i] != node || !picks.test(i)) {
        kept.add(all[i], this, i);
      }
    }
    return kept.build();
  }
}
