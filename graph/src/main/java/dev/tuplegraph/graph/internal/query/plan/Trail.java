package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A walk, as a list that is linked from its end, so that walks share their beginnings. */
public final class Trail {
  private final @Nullable Trail previous;
  private final int node;
  private final @Nullable TypeDef crossed;
  private final long id;
  private final int start;
  private final int steps;

  /**
   * The walk {@code previous} and one more hop.
   *
   * @param crossed the type of the relation or junction row that the hop goes through, if any
   * @param id that link's id in a list of neighbours or, without a link, the hop's mark
   */
  public Trail(@Nullable Trail previous, int node, @Nullable TypeDef crossed, long id) {
    this(previous, node, crossed, id, previous == null ? 0 : previous.steps);
  }

  private Trail(@Nullable Trail previous, int node, @Nullable TypeDef crossed, long id, int steps) {
    this.previous = previous;
    this.node = node;
    this.crossed = crossed;
    this.id = id;
    this.start = previous == null ? node : previous.start;
    this.steps = steps;
  }

  public static Trail at(int node) {
    return new Trail(null, node, null, 0);
  }

  /** The same walk, counted as this many steps. A step may take several hops. */
  public Trail withSteps(int count) {
    return new Trail(previous, node, crossed, id, count);
  }

  /** The number of the node that it ends at. */
  public int node() {
    return node;
  }

  /** The number of the node that it starts at. */
  public int start() {
    return start;
  }

  public int steps() {
    return steps;
  }

  /** How many hops it has, whatever steps those count as. */
  public int hops() {
    int hops = 0;
    for (Trail each = previous; each != null; each = each.previous) {
      hops++;
    }
    return hops;
  }

  /** The type of the relation or junction row that its last hop went through, if any. */
  public @Nullable TypeDef crossed() {
    return crossed;
  }

  public long id() {
    return id;
  }

  /** The walks that it begins with, from its start alone up to itself. */
  public List<Trail> beginnings() {
    List<Trail> all = new ArrayList<>();
    for (Trail each = this; each != null; each = each.previous) {
      all.add(each);
    }
    Collections.reverse(all);
    return all;
  }

  /** Whether what it adds to {@code base} repeats something that {@code rule} forbids. */
  @SuppressWarnings("ReferenceEquality")
  public boolean repeatsAfter(Trail base, Uniqueness rule) {
    for (Trail added = this; added != null && added != base; added = added.previous) {
      for (Trail earlier = added.previous; earlier != null; earlier = earlier.previous) {
        if (rule == Uniqueness.NODES ? earlier.node == added.node : earlier.endsWithLinkOf(added)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A hop through no relation or junction row is known by its mark and its two nodes. */
  private boolean endsWithLinkOf(Trail other) {
    if (previous == null || other.previous == null || !Objects.equals(crossed, other.crossed)) {
      return false;
    }
    return crossed != null
        ? id == other.id
        : (id == other.id && node == other.node && previous.node == other.previous.node)
            || (id == -other.id && node == other.previous.node && previous.node == other.node);
  }

  /** This walk, and then {@code other}, which ends at the same node, backwards. */
  public Trail thenBack(Trail other) {
    Trail joined = this;
    for (Trail back = other; back.previous != null; back = back.previous) {
      joined =
          new Trail(
              joined, back.previous.node, back.crossed, back.crossed == null ? -back.id : back.id);
    }
    return joined;
  }

  /** The same walk from its other end. */
  public Trail turned() {
    return at(node).thenBack(this).withSteps(steps);
  }

  /** The hops of this trail after those of {@code base}. */
  public Trail after(@Nullable Trail base) {
    return new Trail(previous == null ? base : previous.after(base), node, crossed, id);
  }
}
