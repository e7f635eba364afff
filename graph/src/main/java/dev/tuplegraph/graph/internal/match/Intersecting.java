package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.view.GraphView;
import java.util.Arrays;
import java.util.List;

/**
 * Extends each match by the nodes that are in all of several sorted lists, which is how a cycle is
 * closed. If the variable is bound already, its node counts as one more list.
 */
final class Intersecting extends Growing {
  private final List<Lists> sources;
  private final int slot;
  private final boolean bound;
  private final int[][][] loaded;
  private final int[][] lists;
  private final Intersection common;
  private int row;
  private long copies;

  Intersecting(GraphView view, Flow input, List<Lists> sources, boolean bound) {
    super(view, input);
    this.sources = sources;
    this.slot = sources.get(0).join().to().slot();
    this.bound = bound;
    this.loaded = new int[sources.size()][][];
    this.lists = new int[sources.size() + (bound ? 1 : 0)][1];
    this.common = new Intersection(lists.length);
  }

  @Override
  void load(Chunk in) {
    Arrays.setAll(loaded, i -> sources.get(i).sorted(in));
    row = -1;
    copies = 0;
  }

  @Override
  boolean fill(Chunk in, Chunk out) {
    while (!out.isFull()) {
      if (copies > 0) {
        copies--;
        out.set(out.add(in, row), slot, common.node());
        continue;
      }
      copies = row < 0 ? 0 : common.next();
      if (copies == 0) {
        if (++row == in.size()) {
          return false;
        }
        start(in, row);
      }
    }
    return true;
  }

  @Override
  public long count() {
    long count = 0;
    for (Chunk in = input.next(); in != null; in = input.next()) {
      load(in);
      for (int i = 0; i < in.size(); i++) {
        start(in, i);
        for (long found = common.next(); found > 0; found = common.next()) {
          count += found;
        }
      }
    }
    return count;
  }

  private void start(Chunk in, int at) {
    for (int i = 0; i < loaded.length; i++) {
      lists[i] = loaded[i][at];
    }
    if (bound) {
      lists[loaded.length][0] = in.get(at, slot);
    }
    common.start(lists);
  }
}
