package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.move.Trail;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pages of nodes that a move reaches from each of a sequence of walks. */
final class Fanout {
  private final Walks input;
  private final Move move;
  private final Pace pace = new Pace();
  private @Nullable Batch batch;
  private Move.@Nullable Cursor cursor;

  Fanout(Walks input, Move move) {
    this.input = input;
    this.move = move;
  }

  @Nullable Neighbours next(int wanted) {
    Neighbours page = cursor == null ? null : cursor.next();
    while (page == null) {
      batch = input.next(pace.next(wanted));
      if (batch == null) {
        cursor = null;
        return null;
      }
      cursor = move.from(batch.nodes(), 0, batch.size());
      page = cursor.next();
    }
    return page;
  }

  /** The walk that the current page continues; null if trails are not kept. */
  @Nullable Trail base() {
    return batch == null || cursor == null ? null : batch.trail(cursor.source());
  }

  Trail extend(Trail base, int index) {
    return Objects.requireNonNull(cursor).extend(base, index);
  }
}
