package dev.tuplegraph.graph.internal.store.adjacency;

import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Lists whose first pages come from a source, and whose rests may come from a quicker place. */
public record ReplacedRests(Edges source, IntFunction<@Nullable Neighbours> wholeList)
    implements Edges {
  @Override
  public Neighbours[] fetch(int[] nodes, int from, int to) {
    Neighbours[] lists = source.fetch(nodes, from, to);
    for (int i = 0; i < lists.length; i++) {
      Neighbours first = lists[i];
      int node = nodes[from + i];
      if (first.hasRest()) {
        lists[i] = first.followedBy(() -> rest(first, wholeList.apply(node)));
      }
    }
    return lists;
  }

  /** {@code whole} is null where the source's own pages have to do. */
  private static Neighbours rest(Neighbours first, @Nullable Neighbours whole) {
    if (whole == null) {
      return Objects.requireNonNull(first.rest());
    }
    ListBuilder rest = new ListBuilder(whole.size());
    rest.addAll(whole, first.size(), Math.max(0, whole.size() - first.size()));
    return rest.build();
  }
}
