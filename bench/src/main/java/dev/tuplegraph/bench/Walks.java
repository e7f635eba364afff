package dev.tuplegraph.bench;

import java.util.BitSet;
import java.util.function.IntConsumer;

/** Graph searches for the systems that have none, over a call that lists one person's edges. */
final class Walks {
  private Walks() {}

  /** The people at the other end of a person's outgoing or incoming edges. */
  interface Neighbours {
    void forEach(int person, IntConsumer action) throws Exception;
  }

  static long reach(Neighbours out, int start, int hops) throws Exception {
    BitSet frontier = new BitSet();
    frontier.set(start);
    for (int hop = 0; hop < hops; hop++) {
      frontier = step(out, frontier);
    }
    return frontier.cardinality();
  }

  /** Searches from both ends, each time from the one with the smaller frontier. */
  static long distance(Neighbours out, Neighbours in, int start, int end) throws Exception {
    BitSet[] frontiers = {new BitSet(), new BitSet()};
    frontiers[0].set(start);
    frontiers[1].set(end);
    BitSet[] seen = {(BitSet) frontiers[0].clone(), (BitSet) frontiers[1].clone()};
    int hops = 0;
    for (; !seen[0].intersects(seen[1]); hops++) {
      int side = frontiers[0].cardinality() <= frontiers[1].cardinality() ? 0 : 1;
      BitSet next = new BitSet();
      BitSet frontier = frontiers[side];
      boolean[] met = {false};
      for (int at = frontier.nextSetBit(0); at >= 0 && !met[0]; at = frontier.nextSetBit(at + 1)) {
        (side == 0 ? out : in)
            .forEach(
                at,
                person -> {
                  next.set(person);
                  met[0] |= seen[1 - side].get(person);
                });
      }
      next.andNot(seen[side]);
      if (next.isEmpty()) {
        return -1;
      }
      seen[side].or(next);
      frontiers[side] = next;
    }
    return hops;
  }

  /** Assumes, as the data set has it, that no two edges have the same ends. */
  static long triangles(Neighbours out, Neighbours in, int start) throws Exception {
    BitSet first = new BitSet();
    BitSet last = new BitSet();
    out.forEach(start, first::set);
    in.forEach(start, last::set);
    long[] count = {0};
    for (int at = first.nextSetBit(0); at >= 0; at = first.nextSetBit(at + 1)) {
      out.forEach(at, person -> count[0] += last.get(person) ? 1 : 0);
    }
    return count[0];
  }

  private static BitSet step(Neighbours out, BitSet frontier) throws Exception {
    BitSet next = new BitSet();
    for (int at = frontier.nextSetBit(0); at >= 0; at = frontier.nextSetBit(at + 1)) {
      out.forEach(at, next::set);
    }
    return next;
  }
}
