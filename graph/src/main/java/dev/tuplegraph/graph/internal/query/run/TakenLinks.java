package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Kinship;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the entries of a join's lists whose links earlier joins of its family have crossed. */
final class TakenLinks {
  private final Variable from;
  private final List<Join> earlier;
  private final int way;

  /** The far ends of the links that the current tuple has taken, and that are still to be met. */
  private final int[] ends;

  private int count;

  private TakenLinks(Join join, Kinship kinship) {
    this.from = join.from();
    this.earlier = kinship.earlier();
    this.way = kinship.way();
    this.ends = new int[earlier.size()];
  }

  /** Null if the join leaves nothing out. */
  static @Nullable TakenLinks of(Join join) {
    Kinship kinship = join.kinship();
    return kinship == null || kinship.earlier().isEmpty() ? null : new TakenLinks(join, kinship);
  }

  /** Turns to a tuple in which {@code open}, if it is given, counts as holding {@code node}. */
  void start(Batch batch, int row, @Nullable Variable open, int node) {
    int here = batch.numbers(from)[row];
    count = 0;
    for (int i = 0; i < ends.length; i++) {
      Join other = earlier.get(i);
      int first = batch.numbers(other.from())[row];
      int second = other.to().equals(open) ? node : batch.numbers(other.to())[row];
      int agreement = way * Objects.requireNonNull(other.kinship()).way();
      if (agreement >= 0 && first == here) {
        ends[count++] = second;
      } else if (agreement <= 0 && second == here) {
        ends[count++] = first;
      }
    }
  }

  /** How many of the tuple's links lead to a node. */
  int leadingTo(int node) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      found += ends[i] == node ? 1 : 0;
    }
    return found;
  }

  /** The next page of the tuple's list, without an entry for each link that is taken. */
  Neighbours leftOf(Neighbours page) {
    Neighbours left = page;
    for (int i = count - 1; i >= 0; i--) {
      int[] met = {0};
      Neighbours fewer = left.without(ends[i], index -> met[0]++ == 0);
      if (fewer.size() < left.size()) {
        ends[i] = ends[--count];
        left = fewer;
      }
    }
    return left;
  }
}
