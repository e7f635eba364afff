package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The entries of one list as tuples, in batches no larger than the reader is likely to need. */
final class PagedFlow implements Flow {
  private final Supplier<@Nullable Neighbours> pages;
  private final Function<Neighbours, Batch> tuples;
  private final Pace pace = new Pace();
  private @Nullable Neighbours page = Neighbours.NONE;
  private int given;

  /** {@code pages} gives each page of the list in turn, and then null. */
  PagedFlow(Supplier<@Nullable Neighbours> pages, Function<Neighbours, Batch> tuples) {
    this.pages = pages;
    this.tuples = tuples;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    while (page != null && given == page.size()) {
      page = pages.get();
      given = 0;
    }
    if (page == null) {
      return null;
    }
    int count = Math.min(page.size() - given, pace.next(wanted));
    given += count;
    Batch batch = tuples.apply(count == page.size() ? page : page.part(given - count, count));
    batch.run.view.check();
    return batch;
  }
}
