package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pages of nodes that a move reaches from each tuple of a flow. */
final class Fanout {
  final Flow input;
  final Move move;
  final @Nullable TakenLinks taken;
  private final Variable from;
  private int row;
  private final Pace pace = new Pace();
  private @Nullable Batch batch;
  private Move.@Nullable Cursor cursor;

  Fanout(Flow input, Variable from, Move move, @Nullable TakenLinks taken) {
    this.taken = taken;
    this.input = input;
    this.from = from;
    this.move = move;
  }

  /** Goes on to the next batch of the input; false at its end. */
  boolean nextBatch(int wanted) {
    Batch read = input.next(pace.next(wanted));
    if (read == null) {
      cursor = null;
      return false;
    }
    int[] nodes = read.numbers(from);
    batch = read;
    for (int node : nodes) {
      if (node == NodeColumn.NONE) {
        batch = read.retain(row -> nodes[row] != NodeColumn.NONE);
        break;
      }
    }
    row = -1;
    cursor = move.from(batch.numbers(from), 0, batch.size);
    return true;
  }

  /** The next page for the current batch, or null if that has no more. */
  @Nullable Neighbours nextInBatch() {
    Neighbours page = cursor == null ? null : cursor.next();
    cursor = page == null ? null : cursor;
    if (page == null || taken == null) {
      return page;
    } else if (cursor().source() != row) {
      row = cursor().source();
      taken.start(batch(), row, null, 0);
    }
    return taken.leftOf(page);
  }

  /** The next page for any batch, or null at the end. */
  @Nullable Neighbours next(int wanted) {
    Neighbours page = nextInBatch();
    while (page == null && nextBatch(wanted)) {
      page = nextInBatch();
    }
    return page;
  }

  Batch batch() {
    return Objects.requireNonNull(batch);
  }

  /** Says where the current page starts from. */
  Move.Cursor cursor() {
    return Objects.requireNonNull(cursor);
  }
}
