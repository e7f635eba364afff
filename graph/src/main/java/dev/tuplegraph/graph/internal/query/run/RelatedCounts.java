package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Pointer;
import dev.tuplegraph.graph.internal.query.plan.RelatedNodes;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.NodeIndex;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts the nodes under an association from the image's lists, without reading any that need no
 * test.
 */
final class RelatedCounts {
  /** From so many entries on, the way from the far side may be the shorter. */
  private static final int HUB = 1 << 14;

  private static final int FIRST_TRIED = 16;

  private final Variable from;
  private final RelatedNodes related;
  private final Route route;
  private final Hop hop;
  private final boolean hasFarSide;

  private RelatedCounts(Variable from, RelatedNodes related, Hop hop, boolean hasFarSide) {
    this.from = from;
    this.related = related;
    this.route = related.routes().get(0);
    this.hop = hop;
    this.hasFarSide = hasFarSide;
  }

  /** Null unless a hop leads to the same nodes as the association. */
  static @Nullable RelatedCounts of(
      Variable from, RelatedNodes related, boolean hasFarSide, Catalog catalog) {
    Route route = related.routes().size() == 1 ? related.routes().get(0) : null;
    Hop hop =
        route != null && from.types().equals(List.of(route.owner()))
            ? RouteHops.of(route, related.target(), !related.criteria().isEmpty(), catalog)
            : null;
    return hop == null ? null : new RelatedCounts(from, related, hop, hasFarSide);
  }

  /**
   * For each tuple, its node's count, which may stop at the limit; null if the keys have to be
   * read.
   */
  long @Nullable [] of(Batch batch) {
    GraphView view = batch.run.view;
    TypeDef holder = Objects.requireNonNull(route.back()).holder();
    if (view.nodes(holder) == null) {
      view.missed(holder, (long) Images.SEEK * batch.size);
      return null;
    }
    boolean[] present = present(batch);
    int[] numbers = batch.numbers(from);
    NodeIndex owners = new NodeIndex();
    int[] places = new int[batch.size];
    Arrays.setAll(places, row -> present[row] ? owners.add(numbers[row]) : -1);
    Neighbours[] lists = hop.edges(view).fetch(owners.nodes(), 0, owners.size());
    long[] counts = count(batch.run, lists);
    return counts == null
        ? null
        : Arrays.stream(places).mapToLong(place -> place < 0 ? 0 : counts[place]).toArray();
  }

  private boolean[] present(Batch batch) {
    TypeDef type = from.types().get(0);
    ImageNodes imaged = batch.imaged(from, type);
    boolean[] present = new boolean[batch.size];
    for (int row = 0; row < present.length; row++) {
      StoredNode node =
          imaged == null ? batch.stored(from)[row] : imaged.has(row) ? null : imaged.other(row);
      present[row] =
          (imaged != null && imaged.has(row))
              || (node != null && node.rowType().def().isA(route.owner()));
    }
    return present;
  }

  private long @Nullable [] count(Run run, @Nullable Neighbours[] lists) {
    for (int i = 0; route.onward() != null && related.limit() > 1 && i < lists.length; i++) {
      lists[i] = eachOnce(Objects.requireNonNull(lists[i]));
    }
    long[] counts = new long[lists.length];
    int[] done = new int[lists.length];
    int size = related.limit() == 1 ? FIRST_TRIED : Flow.ALL;
    for (long read = 0;
        Arrays.stream(lists).anyMatch(Objects::nonNull);
        size = Math.min(4 * size, Flow.ALL)) {
      if (hasFarSide && (read += size) > HUB) {
        return null;
      }
      for (int first = 0; first < lists.length; ) {
        run.view.check();
        first = round(run, lists, first, size, done, counts);
      }
    }
    return counts;
  }

  private static Neighbours eachOnce(Neighbours list) {
    int[] sorted = list.sorted();
    ListBuilder distinct = new ListBuilder(sorted.length);
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        distinct.add(sorted[i], 0);
      }
    }
    return distinct.build();
  }

  /** Takes up to {@code size} entries of each list from {@code first} on, until a batch is full. */
  private int round(
      Run run, @Nullable Neighbours[] lists, int first, int size, int[] done, long[] counts) {
    boolean tests = !related.criteria().isEmpty();
    ListBuilder together = new ListBuilder(tests ? Flow.ALL : 0);
    int[] ends = new int[lists.length - first];
    int end = first;
    for (; end < lists.length && together.size() < Flow.ALL; end++) {
      Neighbours page = lists[end];
      if (page != null) {
        int count = tests ? Math.min(size, page.size() - done[end]) : page.size();
        together.addAll(page, done[end], tests ? count : 0);
        counts[end] += tests ? 0 : count;
        done[end] += count;
      }
      ends[end - first] = together.size();
    }
    boolean[] passes = together.size() == 0 ? new boolean[0] : test(run, together.build());
    for (int owner = first, at = 0; owner < end; owner++) {
      for (; at < ends[owner - first]; at++) {
        counts[owner] += passes[at] ? 1 : 0;
      }
      Neighbours page = lists[owner];
      if (counts[owner] >= related.limit()) {
        lists[owner] = null;
      } else if (page != null && done[owner] == page.size()) {
        lists[owner] = page.rest();
        done[owner] = 0;
      }
    }
    return end;
  }

  private boolean[] test(Run run, Neighbours entries) {
    boolean links =
        route.onward() == null
            && route.back() instanceof Pointer.ByRole
            && entries.origin() != null;
    NodeColumn nodes =
        links
            ? NodeColumn.ofLinks(run.view, route.targets().get(0), entries)
            : NodeColumn.of(entries.nodes());
    return Filters.meet(
        new Batch(run, entries.size()).with(related.target(), nodes), related.criteria());
  }
}
