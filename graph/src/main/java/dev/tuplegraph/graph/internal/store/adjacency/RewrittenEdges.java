package dev.tuplegraph.graph.internal.store.adjacency;

import java.util.Objects;
import java.util.function.Function;

/** Lists whose entries are dropped or replaced on the way, a frontier at a time. */
public final class RewrittenEdges implements Edges {
  /** Stands for an entry that is left out. */
  public static final int DROPPED = -1;

  /** A long list is rewritten in pages, so that a limit spares most of the work. */
  private static final int PAGE = 512;

  /** Says what becomes of some entries. */
  @FunctionalInterface
  public interface Rewrite {
    /** For each entry, the node that it leads to from now on, or {@link #DROPPED}. */
    int[] apply(Neighbours entries);
  }

  private final Edges source;
  private final Rewrite rewrite;
  private final boolean nodesBecomeLinks;

  private RewrittenEdges(Edges source, Rewrite rewrite, boolean nodesBecomeLinks) {
    this.source = source;
    this.rewrite = rewrite;
    this.nodesBecomeLinks = nodesBecomeLinks;
  }

  /** The same links, leading to other nodes. */
  public static Edges of(Edges source, Rewrite rewrite) {
    return new RewrittenEdges(source, rewrite, false);
  }

  /** Lists whose links are the nodes that {@code source} reaches, and which lead on from those. */
  public static Edges through(Edges source, Rewrite rewrite) {
    return new RewrittenEdges(source, rewrite, true);
  }

  /** The lists with only the entries for which {@code test} says true. */
  public static Edges keeping(Edges source, Function<Neighbours, boolean[]> test) {
    return of(
        source,
        entries -> {
          boolean[] kept = test.apply(entries);
          int[] nodes = entries.nodes().clone();
          for (int i = 0; i < nodes.length; i++) {
            nodes[i] = kept[i] ? nodes[i] : DROPPED;
          }
          return nodes;
        });
  }

  @Override
  public Neighbours[] fetch(int[] nodes, int from, int to) {
    Neighbours[] lists = source.fetch(nodes, from, to);
    return rewrite(lists, 0, Math.min(PAGE, 1 + 16 * BATCH / Math.max(1, lists.length)));
  }

  /** Rewrites up to {@code most} entries of each list, from {@code start} on. */
  private Neighbours[] rewrite(Neighbours[] lists, int start, int most) {
    int total = 0;
    for (Neighbours list : lists) {
      total += Math.min(list.size() - start, most);
    }
    ListBuilder together = new ListBuilder(total);
    for (Neighbours list : lists) {
      together.addAll(list, start, Math.min(list.size() - start, most));
    }
    Neighbours entries = together.build();
    int[] nodes = total == 0 ? entries.nodes() : rewrite.apply(entries);
    Neighbours[] results = new Neighbours[lists.length];
    for (int i = 0, at = 0; i < lists.length; i++) {
      int count = Math.min(lists[i].size() - start, most);
      results[i] = page(lists[i], start, count, entries, nodes, at);
      at += count;
    }
    return results;
  }

  private Neighbours page(
      Neighbours list, int start, int count, Neighbours entries, int[] nodes, int at) {
    int[] before = entries.nodes();
    int left = 0;
    boolean same = !nodesBecomeLinks && count == list.size() && !list.hasRest();
    for (int i = at; i < at + count; i++) {
      left += nodes[i] == DROPPED ? 0 : 1;
      same &= nodes[i] == before[i];
    }
    if (same) {
      return list;
    }
    ListBuilder kept = new ListBuilder(left);
    for (int i = at; i < at + count; i++) {
      if (nodes[i] != DROPPED && nodesBecomeLinks) {
        kept.add(nodes[i], before[i]);
      } else if (nodes[i] != DROPPED) {
        kept.add(nodes[i], entries, i);
      }
    }
    if (start + count < list.size()) {
      return kept.build().followedBy(() -> rewriteOne(list, start + count));
    } else if (list.hasRest()) {
      return kept.build().followedBy(() -> rewriteOne(Objects.requireNonNull(list.rest()), 0));
    }
    return kept.build();
  }

  private Neighbours rewriteOne(Neighbours list, int start) {
    return rewrite(new Neighbours[] {list}, start, PAGE)[0];
  }
}
