package dev.tuplegraph.graph.internal.query.run.search;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.plan.Uniqueness;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists the walks of so many moves between two nodes that cross no link twice, depth first. */
public final class WalksOfLength {
  private final Move move;
  private final int end;
  private final int length;
  private final Deque<Iterator<Trail>> byLength = new ArrayDeque<>();
  private boolean foundAnyWalk;

  public WalksOfLength(Move move, int start, int end, int length) {
    this.move = move;
    this.end = end;
    this.length = length;
    byLength.push(List.of(Trail.at(start)).iterator());
  }

  /** The next walk, or null after the last. */
  public @Nullable Trail next() {
    while (!byLength.isEmpty()) {
      if (!byLength.element().hasNext()) {
        byLength.pop();
        continue;
      }
      Trail walk = byLength.element().next();
      if (byLength.size() <= length) {
        byLength.push(onward(walk));
      } else {
        foundAnyWalk = true;
        if (walk.node() == end) {
          return walk;
        }
      }
    }
    return null;
  }

  /** Whether a walk of the length has been met, to whatever node. If none is, none is longer. */
  public boolean foundAnyWalk() {
    return foundAnyWalk;
  }

  private Iterator<Trail> onward(Trail walk) {
    Move.Cursor cursor = move.from(walk.node());
    return Iterators.flatten(
        () -> {
          Neighbours page = cursor.next();
          return page == null
              ? null
              : IntStream.range(0, page.size())
                  .mapToObj(i -> cursor.extend(walk, i))
                  .filter(longer -> !longer.repeatsAfter(walk, Uniqueness.LINKS))
                  .toList();
        });
  }
}
