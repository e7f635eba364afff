package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.view.GraphView;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Supplier;

/** Pairs each match with each of a variable's nodes. They are read again for each input chunk. */
final class Seeding extends Growing {
  private final int slot;
  private final Supplier<Iterator<int[]>> source;
  private Iterator<int[]> batches = Collections.emptyIterator();
  private int[] nodes = {};
  private int pair;

  Seeding(GraphView view, Flow input, int slot, Supplier<Iterator<int[]>> source) {
    super(view, input);
    this.slot = slot;
    this.source = source;
  }

  @Override
  void load(Chunk in) {
    batches = source.get();
    nodes = new int[0];
    pair = 0;
  }

  @Override
  boolean fill(Chunk in, Chunk out) {
    if (pair == in.size() * nodes.length) {
      if (!batches.hasNext()) {
        return false;
      }
      nodes = batches.next();
      pair = 0;
    }
    for (; pair < in.size() * nodes.length && !out.isFull(); pair++) {
      out.set(out.add(in, pair / nodes.length), slot, nodes[pair % nodes.length]);
    }
    return true;
  }
}
