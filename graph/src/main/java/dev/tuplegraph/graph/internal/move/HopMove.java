package dev.tuplegraph.graph.internal.move;

import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A move of one hop. */
record HopMove(
    List<TypeDef> targets, Edges edges, @Nullable TypeDef passed, @Nullable Weigher weigher)
    implements Move {
  @Override
  public Cursor from(int[] nodes, int from, int to) {
    return new Pages(nodes, from, to);
  }

  private final class Pages implements Cursor {
    private static final Neighbours[] NOT_FETCHED = {};

    private final int[] nodes;
    private final int end;
    private int source;
    private Neighbours[] fetched = NOT_FETCHED;
    private int fetchedFrom;
    private Neighbours page = Neighbours.NONE;
    private double @Nullable [] weights;

    Pages(int[] nodes, int from, int to) {
      this.nodes = nodes;
      this.end = to;
      this.source = from - 1;
      this.fetchedFrom = from;
    }

    @Override
    public @Nullable Neighbours next() {
      weights = null;
      Neighbours rest = page.rest();
      if (rest != null) {
        page = rest;
        return rest;
      }
      if (source + 1 == end) {
        return null;
      }
      if (++source == fetchedFrom + fetched.length) {
        fetchedFrom = source;
        fetched = edges.fetch(nodes, source, Math.min(end, source + Edges.BATCH));
      }
      page = fetched[source - fetchedFrom];
      return page;
    }

    @Override
    public int source() {
      return source;
    }

    @Override
    public Trail extend(@Nullable Trail base, int index) {
      return new Trail(base, page.node(index), passed, page.id(index));
    }

    @Override
    public double weight(int index) {
      if (weigher == null) {
        return 0;
      } else if (weights == null) {
        weights = weigher.weigh(page);
      }
      return weights[index];
    }
  }
}
