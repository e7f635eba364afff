package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.move.Trail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The nodes at which some walks end. Nobody changes its arrays.
 *
 * @param trails the whole walks; null in a query that needs no paths
 */
public record Batch(int[] nodes, Trail @Nullable [] trails) {
  /** Walks that have made no hop yet. */
  public static Batch startingAt(int[] nodes, boolean withTrails) {
    return new Batch(
        nodes, withTrails ? Arrays.stream(nodes).mapToObj(Trail::at).toArray(Trail[]::new) : null);
  }

  int size() {
    return nodes.length;
  }

  @Nullable Trail trail(int index) {
    return trails == null ? null : trails[index];
  }

  Batch first(int count) {
    return new Batch(
        Arrays.copyOf(nodes, count), trails == null ? null : Arrays.copyOf(trails, count));
  }

  /** Tests each node once, in order. */
  Batch keeping(IntPredicate test) {
    Builder kept = new Builder();
    for (int i = 0; i < nodes.length; i++) {
      if (test.test(nodes[i])) {
        kept.add(nodes[i], trail(i));
      }
    }
    return kept.build();
  }

  /** Collects walks that either all have trails or all have none. */
  static final class Builder {
    private int[] nodes = new int[16];
    private @Nullable List<Trail> trails;
    private int size;

    int size() {
      return size;
    }

    void add(int node, @Nullable Trail trail) {
      reserve(1);
      nodes[size++] = node;
      if (trail != null) {
        trails = trails == null ? new ArrayList<>() : trails;
        trails.add(trail);
      }
    }

    void addAll(int[] source, int from, int count) {
      reserve(count);
      System.arraycopy(source, from, nodes, size, count);
      size += count;
    }

    private void reserve(int more) {
      if (size + more > nodes.length) {
        nodes = Arrays.copyOf(nodes, Math.max(size + more, 2 * nodes.length));
      }
    }

    Batch build() {
      return new Batch(
          Arrays.copyOf(nodes, size), trails == null ? null : trails.toArray(Trail[]::new));
    }
  }
}
