package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.view.NodeSieve;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repeats a move and visits each node once, nearest first. No batch spans two levels. */
public final class BreadthFirst implements Walks {
  private final Stages stages;
  private final Move move;
  private final int min;
  private final int max;
  private final @Nullable NodeSieve until;
  private final NodeSet visited;
  private Walks level;
  private List<Batch> frontier = new ArrayList<>();
  private int depth;

  /**
   * Gives the nodes from {@code min} to {@code max} moves away. With {@code until} it gives only
   * those that pass, and does not go on from them.
   */
  public BreadthFirst(
      Stages stages, Walks starts, Move move, int min, int max, @Nullable NodeSieve until) {
    this.stages = stages;
    this.move = move;
    this.min = min;
    this.max = max;
    this.until = until;
    NodeSet seen = stages.view().newSet();
    this.visited = seen;
    this.level = starts.filter(nodes -> seen::add);
  }

  /** How many moves away the nodes of the last batch are. */
  public int depth() {
    return depth;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    while (true) {
      Batch batch = level.next(depth < min || until != null ? ALL : wanted);
      if (batch == null) {
        if (frontier.isEmpty()) {
          return null;
        }
        level = stages.expandNew(Walks.of(frontier), move, visited);
        frontier = new ArrayList<>();
        depth++;
      } else if (depth < min) {
        goOnFrom(batch);
      } else if (until == null) {
        goOnFrom(batch);
        return batch;
      } else {
        NodeSet arrived = until.passing(batch.nodes());
        goOnFrom(batch.keeping(node -> !arrived.contains(node)));
        Batch ends = batch.keeping(arrived::contains);
        if (ends.size() > 0) {
          return ends;
        }
      }
    }
  }

  private void goOnFrom(Batch batch) {
    if (depth < max && batch.size() > 0) {
      frontier.add(batch);
    }
  }
}
