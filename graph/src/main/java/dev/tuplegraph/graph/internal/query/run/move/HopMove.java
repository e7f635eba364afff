package dev.tuplegraph.graph.internal.query.run.move;

import dev.tuplegraph.graph.internal.query.plan.Loops;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A move of one hop.
 *
 * @param passed the type of the relations or junction rows that lie between its two ends, if any
 * @param mark the id of its trails if it passes through nothing
 */
public record HopMove(
    Edges edges, @Nullable TypeDef passed, @Nullable Weigher weigher, int mark, Loops loops)
    implements Move {
  private static final int WEIGHED_TOGETHER = 4096;

  /** Reads the weights of the links in a list. */
  @FunctionalInterface
  public interface Weigher {
    double[] weigh(Neighbours links);
  }

  /** The move over some lists, where no trail tells their links apart. */
  public static HopMove of(Edges edges) {
    return new HopMove(edges, null, null, 0, Loops.AS_LISTED);
  }

  /** {@code pages[from]} and some pages that follow it, end to end, for one read. */
  private static Neighbours together(Neighbours[] pages, int from) {
    ListBuilder all = new ListBuilder(pages[from].size());
    for (int at = from; at < pages.length && all.size() < WEIGHED_TOGETHER; at++) {
      all.addAll(pages[at], 0, pages[at].size());
    }
    return all.build();
  }

  @Override
  public Cursor from(int[] nodes, int from, int to) {
    return new Pages(nodes, from, to);
  }

  private final class Pages implements Cursor {
    private static final Neighbours[] NOT_FETCHED = {};
    private static final double[] NOT_WEIGHED = {};

    private final int[] nodes;
    private final int end;
    private int source;
    private Neighbours[] fetched = NOT_FETCHED;
    private int fetchedFrom;
    private @Nullable Set<Long> loopsMet;
    private Neighbours whole = Neighbours.NONE;
    private Neighbours page = Neighbours.NONE;

    /** The weights of the first pages of some sources, with this source's from {@code offset}. */
    private double[] ahead = NOT_WEIGHED;

    private int offset;

    /** Null on a source's first page. */
    private double @Nullable [] laterWeights;

    Pages(int[] nodes, int from, int to) {
      this.nodes = nodes;
      this.end = to;
      this.source = from - 1;
      this.fetchedFrom = from;
    }

    @Override
    public @Nullable Neighbours next() {
      Neighbours rest = whole.rest();
      if (rest != null) {
        laterWeights = NOT_WEIGHED;
        return turnTo(rest);
      }
      if (source + 1 == end) {
        return null;
      }
      laterWeights = null;
      if (offset < ahead.length) {
        offset += fetched[source - fetchedFrom].size();
      }
      if (++source == fetchedFrom + fetched.length) {
        fetchedFrom = source;
        fetched = edges.fetch(nodes, source, Math.min(end, source + Edges.BATCH));
      }
      return turnTo(fetched[source - fetchedFrom]);
    }

    private Neighbours turnTo(Neighbours next) {
      whole = next;
      page = loops == Loops.AS_LISTED ? next : next.without(nodes[source], this::isLeftOut);
      return page;
    }

    /** The second entry of a loop undoes the note of its first, since a node may come again. */
    private boolean isLeftOut(int loop) {
      loopsMet = loopsMet != null ? loopsMet : new HashSet<>();
      return loops == Loops.NEVER
          || (!loopsMet.add(whole.id(loop)) && loopsMet.remove(whole.id(loop)));
    }

    @Override
    public int source() {
      return source;
    }

    @Override
    public Trail extend(@Nullable Trail base, int index) {
      return new Trail(base, page.node(index), passed, passed == null ? mark : page.id(index));
    }

    @Override
    public double weight(int index) {
      if (weigher == null) {
        return 0;
      } else if (laterWeights != null) {
        if (laterWeights.length == 0) {
          laterWeights = weigher.weigh(page);
        }
        return laterWeights[index];
      } else if (offset == ahead.length) {
        ahead = weigher.weigh(together(fetched, source - fetchedFrom));
        offset = 0;
      }
      return ahead[offset + index];
    }
  }
}
