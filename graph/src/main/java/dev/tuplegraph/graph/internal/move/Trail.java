package dev.tuplegraph.graph.internal.move;

import dev.tuplegraph.graph.internal.view.GraphView;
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

  Trail(@Nullable Trail previous, int node, @Nullable TypeDef crossed, long id) {
    this.previous = previous;
    this.node = node;
    this.crossed = crossed;
    this.id = id;
  }

  public static Trail at(int node) {
    return new Trail(null, node, null, 0);
  }

  /** The node that it ends at. */
  public int node() {
    return node;
  }

  /** Whether its last hop went through a relation or a junction row. */
  public boolean crosses() {
    return crossed != null;
  }

  /** The node key of that relation or junction row. */
  public byte[] crossedKey(GraphView view) {
    return view.crossedKey(Objects.requireNonNull(crossed), id);
  }

  /** The walks that it begins with, from its start alone up to itself. */
  public List<Trail> stages() {
    List<Trail> stages = new ArrayList<>();
    for (Trail stage = this; stage != null; stage = stage.previous) {
      stages.add(stage);
    }
    Collections.reverse(stages);
    return stages;
  }

  /** Whether a node that it adds to {@code base} occurs earlier in it. */
  @SuppressWarnings("ReferenceEquality")
  public boolean revisitsAfter(Trail base) {
    for (Trail added = this; added != null && added != base; added = added.previous) {
      for (Trail earlier = added.previous; earlier != null; earlier = earlier.previous) {
        if (earlier.node == added.node) {
          return true;
        }
      }
    }
    return false;
  }

  /** This walk, and then {@code other}, which ends at the same node, backwards. */
  public Trail thenBack(Trail other) {
    Trail joined = this;
    for (Trail back = other; back.previous != null; back = back.previous) {
      joined = new Trail(joined, back.previous.node, back.crossed, back.id);
    }
    return joined;
  }

  /** The hops of this trail after those of {@code base}. */
  Trail after(@Nullable Trail base) {
    return new Trail(previous == null ? base : previous.after(base), node, crossed, id);
  }
}
