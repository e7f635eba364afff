package dev.tuplegraph.bench;

import java.util.function.IntConsumer;

/** Graph searches for the systems that have none, over a call that lists one person's edges. */
final class Walks {
  private static final ThreadLocal<People[]> SETS =
      ThreadLocal.withInitial(() -> new People[] {new People(), new People()});

  private Walks() {}

  /** The people at the other end of a person's outgoing or incoming edges. */
  interface Neighbours {
    void forEach(int person, IntConsumer action) throws Exception;
  }

  static long reach(Neighbours out, int start, int hops) throws Exception {
    People reached = SETS.get()[0].emptied();
    reached.add(start);
    for (int hop = 0; hop < hops; hop++) {
      int[] frontier = reached.sortedSince(0);
      reached.emptied();
      for (int at : frontier) {
        out.forEach(at, reached::add);
      }
    }
    return reached.size();
  }

  /** Searches from both ends, each time from the one with the smaller frontier. */
  static long distance(Neighbours out, Neighbours in, int start, int end) throws Exception {
    People[] seen = SETS.get();
    seen[0].emptied().add(start);
    seen[1].emptied().add(end);
    int[] expanded = {0, 0};
    boolean[] met = {start == end};
    int hops = 0;
    for (; !met[0]; hops++) {
      int side = seen[0].size() - expanded[0] <= seen[1].size() - expanded[1] ? 0 : 1;
      int[] frontier = seen[side].sortedSince(expanded[side]);
      if (frontier.length == 0) {
        return -1;
      }
      expanded[side] = seen[side].size();
      for (int i = 0; i < frontier.length && !met[0]; i++) {
        (side == 0 ? out : in)
            .forEach(
                frontier[i],
                person -> {
                  seen[side].add(person);
                  met[0] |= seen[1 - side].contains(person);
                });
      }
    }
    return hops;
  }

  /** Assumes, as the data set has it, that no two edges have the same ends. */
  static long triangles(Neighbours out, Neighbours in, int start) throws Exception {
    People first = SETS.get()[0].emptied();
    People last = SETS.get()[1].emptied();
    out.forEach(start, first::add);
    in.forEach(start, last::add);
    long[] count = {0};
    for (int at : first.sortedSince(0)) {
      out.forEach(at, person -> count[0] += last.contains(person) ? 1 : 0);
    }
    return count[0];
  }
}
