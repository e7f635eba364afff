package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.read.NodeCells;
import dev.tuplegraph.graph.internal.store.page.Blobs;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.type.TextType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Drops tuples that cannot be among the first few of a sort, by the image's values of its first
 * key. The sort itself then looks at few tuples, and still decides everything.
 */
final class Contenders {
  /** For a longer window, few tuples of a batch would drop out. */
  private static final int MOST_KEPT = 512;

  private static final long UNSORTED = ImageColumn.Packed.UNSORTED;

  private final StoredColumn column;
  private final boolean descending;
  private final int keep;

  /**
   * The best values so far, best first: as longs of which the least is best, or as texts in UTF-8.
   */
  private final long[] best;

  private final List<byte[]> bestTexts = new ArrayList<>();
  private int known;

  private Contenders(StoredColumn column, boolean descending, int keep) {
    this.column = column;
    this.descending = descending;
    this.keep = keep;
    this.best = new long[keep];
  }

  /** The flow without some of the tuples that are not among its first {@code keep} in an order. */
  static Flow of(Flow input, Ordering order, long keep) {
    SortKey first = order.size() == 0 ? null : order.keys().get(0);
    StoredColumn column = first == null ? null : StoredColumn.of(first.term());
    return first == null
            || column == null
            || column.position() == StoredColumn.ID
            || keep > MOST_KEPT
            || keep < 1
        ? input
        : input.map(new Contenders(column, first.descending(), (int) keep)::thin);
  }

  private Batch thin(Batch batch) {
    ImageNodes imaged = known == 0 && batch.size <= keep ? null : batch.imaged(column);
    ImageColumn values = imaged == null ? null : imaged.cells.type().column(column.position());
    if (imaged != null
        && values instanceof ImageColumn.Packed packed
        && packed.longs().size() > 0) {
      return byLongs(batch, imaged.cells, packed);
    } else if (imaged != null
        && values instanceof ImageColumn.Items items
        && items.type() instanceof TextType) {
      return byTexts(batch, imaged.cells, items.items());
    }
    return batch;
  }

  private Batch byLongs(Batch batch, NodeCells cells, ImageColumn.Packed packed) {
    long[] longs = cells.longs(column.position());
    int[] states = cells.states();
    packed.makeSortable(longs);

    for (int row = 0; row < longs.length; row++) {
      long value = states[row] < 0 ? UNSORTED : longs[row];
      // What has no place here always stays, and pushes nothing out.
      longs[row] = descending && value != UNSORTED ? -value : value;
      if (value != UNSORTED && (known < keep || longs[row] < best[keep - 1])) {
        enter(longs[row]);
      }
    }
    long worst = known < keep ? Long.MAX_VALUE : best[keep - 1];
    int[] rows = new int[longs.length];
    int count = 0;
    for (int row = 0; row < longs.length; row++) {
      rows[count] = row;
      count += longs[row] <= worst ? 1 : 0;
    }
    return batch.pick(rows, count);
  }

  private void enter(long value) {
    int at = known < keep ? known++ : keep - 1;
    for (; at > 0 && best[at - 1] > value; at--) {
      best[at] = best[at - 1];
    }
    best[at] = value;
  }

  private Batch byTexts(Batch batch, NodeCells cells, Blobs items) {
    int[] ranks = cells.ranks();
    int sign = descending ? -1 : 1;
    Comparator<byte[]> order = descending ? Bytes.ORDER.reversed() : Bytes.ORDER;
    return batch.retain(
        row -> {
          byte[] worst = known < keep ? null : bestTexts.get(keep - 1);
          int side = ranks[row] < 0 || worst == null ? -1 : items.compareText(ranks[row], worst);
          if (side == Blobs.NO_TEXT || ranks[row] < 0) {
            return true;
          } else if (worst != null && sign * side >= 0) {
            return side == 0;
          } else if (items.item(ranks[row]) instanceof String text) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            int found = Collections.binarySearch(bestTexts, bytes, order);
            bestTexts.add(found < 0 ? ~found : found, bytes);
            known = Math.min(bestTexts.size(), keep);
            bestTexts.subList(known, bestTexts.size()).clear();
          }
          return true;
        });
  }
}
