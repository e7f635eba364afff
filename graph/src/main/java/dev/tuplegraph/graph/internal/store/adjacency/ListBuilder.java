package dev.tuplegraph.graph.internal.store.adjacency;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects one {@link Neighbours}. Links keep their places as long as all have the same origin. It
 * is not used again after {@link #build}.
 */
public final class ListBuilder {
  private int[] nodes;
  private Neighbours.@Nullable Origin origin;
  private int @Nullable [] places;
  private long @Nullable [] ids;
  private int size;
  private int bound;

  public ListBuilder(int expected) {
    nodes = new int[expected];
  }

  public int size() {
    return size;
  }

  public void add(int node, long id) {
    usesPlacesOf(null);
    reserve(1);
    if (id != 0) {
      ids = ids != null ? ids : new long[nodes.length];
      ids[size] = id;
    }
    nodes[size++] = node;
    bound = Math.max(bound, node + 1);
  }

  public void add(int node, Neighbours.Origin from, int place) {
    if (!usesPlacesOf(from)) {
      add(node, from.id(place));
      return;
    }
    reserve(1);
    Objects.requireNonNull(places)[size] = place;
    nodes[size++] = node;
    bound = Math.max(bound, node + 1);
  }

  /** Adds a node with the link of one entry of a page. */
  public void add(int node, Neighbours page, int index) {
    Neighbours.Origin from = page.origin();
    if (from == null) {
      add(node, page.id(index));
    } else {
      add(node, from, page.place(index));
    }
  }

  /** Adds {@code count} entries of a page. */
  public void addAll(Neighbours page, int from, int count) {
    if (count == 0 || page.origin() == null || !usesPlacesOf(page.origin())) {
      for (int i = from; i < from + count; i++) {
        add(page.node(i), page.id(i));
      }
      return;
    }
    reserve(count);
    page.copyNodes(from, count, nodes, size);
    int[] all = Objects.requireNonNull(places);
    for (int i = 0; i < count; i++) {
      all[size + i] = page.place(from + i);
    }
    size += count;
    bound = Math.max(bound, page.bound);
  }

  /** Whether links are held as places in this origin. If not, they are held as ids from now on. */
  @SuppressWarnings("ReferenceEquality") // An origin is an identity.
  private boolean usesPlacesOf(Neighbours.@Nullable Origin other) {
    if (origin == other) {
      return true;
    } else if (size == 0) {
      origin = other;
      places = other == null ? null : new int[nodes.length];
      return true;
    } else if (origin != null && places != null) {
      ids = new long[nodes.length];
      for (int i = 0; i < size; i++) {
        ids[i] = origin.id(places[i]);
      }
      origin = null;
      places = null;
    }
    return false;
  }

  public Neighbours build() {
    return new Neighbours(
        size < nodes.length ? Arrays.copyOf(nodes, size) : nodes, bound, origin, places, ids);
  }

  private void reserve(int more) {
    if (size + more > nodes.length) {
      int capacity = Math.max(size + more, Math.max(4, 2 * size));
      nodes = Arrays.copyOf(nodes, capacity);
      places = places == null ? null : Arrays.copyOf(places, capacity);
      ids = ids == null ? null : Arrays.copyOf(ids, capacity);
    }
  }
}
