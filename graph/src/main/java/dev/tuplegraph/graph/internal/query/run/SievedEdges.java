package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Lists with only the links that pass tests of their columns, where those lie next to the lists in
 * the image. That takes one pass over a list, and no batch of links.
 */
final class SievedEdges implements Edges {
  private static final int AT_ONCE = 16 * BATCH;

  private final Edges source;
  private final TypeView type;
  private final List<Criterion> criteria;
  private final List<ColumnSieve> sieves;
  private final UnaryOperator<Edges> otherwise;
  private long[] longs = new long[64];
  private int[] passes = new int[64];

  private SievedEdges(
      Edges source,
      TypeView type,
      List<Criterion> criteria,
      List<ColumnSieve> sieves,
      UnaryOperator<Edges> otherwise) {
    this.source = source;
    this.type = type;
    this.criteria = criteria;
    this.sieves = sieves;
    this.otherwise = otherwise;
  }

  /** {@code otherwise} applies the same test to any lists, and records what it reads. */
  static Edges of(Run run, Edges source, NodeTest test, UnaryOperator<Edges> otherwise) {
    boolean records = run.view.txn().mode() == Mode.READ_WRITE;
    TypeView type = records ? null : run.view.nodes(test.variable().types().get(0));
    List<ColumnSieve> sieves = new ArrayList<>(test.criteria().size());
    for (Criterion criterion : test.criteria()) {
      StoredColumn column = criterion.column();
      ColumnSieve sieve =
          type != null && column != null && column.variable().equals(test.variable())
              ? ColumnSieve.of(run, criterion, type)
              : null;
      if (sieve == null) {
        return otherwise.apply(source);
      }
      sieves.add(sieve);
    }
    return new SievedEdges(
        source, Objects.requireNonNull(type), test.criteria(), sieves, otherwise);
  }

  @Override
  public Neighbours[] fetch(int[] nodes, int from, int to) {
    Neighbours[] lists = source.fetch(nodes, from, to);
    int entries = 0;
    for (int i = 0; i < lists.length; i++) {
      // A frontier of many hubs is not sieved all at once, since a limit may spare most of it.
      Neighbours list = lists[i];
      entries += list.size();
      lists[i] =
          entries > AT_ONCE && list.size() > 64
              ? Neighbours.NONE.followedBy(() -> sieve(list))
              : sieve(list);
    }
    return lists;
  }

  private Neighbours sieve(Neighbours page) {
    if (page.size() == 0 && !page.hasRest()) {
      return page;
    } else if (!page.isStretchOf(type) || type.isWritten() || !test(page)) {
      return otherwise.apply((nodes, from, to) -> new Neighbours[] {page})
          .fetch(new int[1], 0, 1)[0];
    }
    Neighbours kept = page.where(passes);
    return page.hasRest()
        ? kept.followedBy(() -> sieve(Objects.requireNonNull(page.rest())))
        : kept;
  }

  /** Fills {@link #passes}, or returns false if a column does not lie next to the list. */
  private boolean test(Neighbours page) {
    int size = page.size();
    if (size > longs.length) {
      longs = new long[Math.max(size, 2 * longs.length)];
      passes = new int[longs.length];
    }
    for (int i = 0; i < sieves.size(); i++) {
      ColumnSieve sieve = sieves.get(i);
      if (!type.readCopied(
          Objects.requireNonNull(criteria.get(i).column()).position(),
          page.place(0),
          size,
          longs)) {
        return false;
      }
      for (int entry = 0; entry < size; entry++) {
        passes[entry] = i == 0 || passes[entry] != 0 ? sieve.passes(longs[entry]) : 0;
      }
    }
    return true;
  }
}
