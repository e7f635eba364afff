package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.view.Item;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Sorter;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Reads all walks when the first is asked for, and holds only those that are to be kept. */
final class Sorted implements Walks {
  private final Visits visits;
  private final Sorter<Item> sorter;
  private final long keep;
  private @Nullable Iterator<Visits.End> ends;

  Sorted(Visits visits, Sorter<Item> sorter, long keep) {
    this.visits = visits;
    this.sorter = sorter;
    this.keep = keep;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    if (ends == null) {
      ends = sorter.first(visits, keep, item -> visits.last()).iterator();
    }
    Batch.Builder out = new Batch.Builder();
    for (Visits.End end : Iterators.take(ends, wanted)) {
      out.add(end.node(), end.trail());
    }
    return out.size() == 0 ? null : out.build();
  }
}
