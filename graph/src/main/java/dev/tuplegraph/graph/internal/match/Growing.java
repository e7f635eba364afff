package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.view.GraphView;
import org.jspecify.annotations.Nullable;

/** A flow that turns each match of its input into any number of matches. */
abstract class Growing implements Flow {
  /** The first chunk is small, so that a small limit causes little work downstream. */
  private static final int FIRST_CHUNK = 16;

  final GraphView view;
  final Flow input;
  private @Nullable Chunk current;
  private int capacity = FIRST_CHUNK;

  Growing(GraphView view, Flow input) {
    this.view = view;
    this.input = input;
  }

  /** Starts on a chunk of input, and fetches what all its rows need. */
  abstract void load(Chunk in);

  /**
   * Adds matches until {@code out} is full or it pauses; returns false once the input is used up.
   */
  abstract boolean fill(Chunk in, Chunk out);

  @Override
  public final @Nullable Chunk next() {
    view.check();
    Chunk in = current;
    if (in == null) {
      in = input.next();
      if (in == null || in.size() == 0) {
        return in;
      }
      load(in);
    }
    Chunk out = new Chunk(in.width, capacity);
    current = fill(in, out) ? in : null;
    if (out.isFull()) {
      capacity = Math.min(4 * capacity, Edges.BATCH);
    }
    return out;
  }
}
