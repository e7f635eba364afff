package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.image.read.RankScan;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.view.Liveness;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the rest of a type's own keys from the image, until a rival overtakes it. */
final class ImageScan {
  /** A rival's lap costs about as much as this many pages of the image. */
  private static final int PAGES_PER_LAP = 64;

  private final Run run;
  private final Variable variable;
  private final TypeDef type;
  private final boolean hides;
  private final RankScan ranks;
  private final TypeView image;
  private int pages;
  private @Nullable Iterator<byte[]> candidates;

  ImageScan(Run run, Variable variable, NodeFetcher fetcher, TypeView image, KeyRange range) {
    this.run = run;
    this.image = image;
    this.variable = variable;
    this.type = fetcher.type();
    this.hides = !fetcher.hidesNothing();
    this.ranks = new RankScan(image, run.view.txn(), run.view, range);
  }

  RankScan ranks() {
    return ranks;
  }

  /**
   * Hands all that is left to a taker, if the image alone can test it.
   *
   * @return the nodes that have changed, which the caller still has to give; null if it handed
   *     nothing
   */
  int @Nullable [] sweep(Sweep.Taker taker, List<Criterion> criteria) {
    List<ColumnSieve> tests = new ArrayList<>();
    for (Criterion criterion : criteria) {
      StoredColumn column = criterion.column();
      ColumnSieve test =
          column != null && column.variable().equals(variable)
              ? ColumnSieve.of(run, criterion, image)
              : null;
      if (test == null || !test.settle()) {
        return null;
      }
      tests.add(test);
    }
    RankScan.Split split = hides || !taker.accepts(variable, image) ? null : ranks.split();
    if (split != null) {
      taker.take(new Sweep(run, image, split, tests));
    }
    return split == null ? null : split.changed();
  }

  /**
   * Gives the rivals their lap, if it is their turn. Once one has ended, only its nodes are read.
   */
  void race(Supplier<Race> race) {
    KeyRange rest = candidates == null && pages++ % PAGES_PER_LAP == 0 ? ranks.rest() : null;
    List<byte[]> found = rest == null ? null : race.get().advance(Entries.BATCH);
    if (rest != null && found != null) {
      boolean links = type instanceof RelationDef;
      candidates =
          Iterators.filter(
              found.iterator(), key -> rest.contains(links ? Layout.underEdges(key) : key));
    }
  }

  /** About {@code size} further visible nodes; null at the end. */
  @Nullable Batch next(int size) {
    int[] numbers =
        candidates == null
            ? ranks.next(size)
            : candidates.hasNext()
                ? Iterators.take(candidates, size).stream().mapToInt(run.view::number).toArray()
                : null;
    if (numbers == null) {
      return null;
    }
    Batch batch = Batch.of(run, variable, numbers);
    // The transaction may have deleted a node since a rival found it.
    if (!hides && (candidates == null || !image.isWritten())) {
      return batch;
    }
    boolean[] shown = Liveness.among(run.view, type, variable.withDeleted(), numbers);
    return batch.retain(row -> shown[row]);
  }
}
