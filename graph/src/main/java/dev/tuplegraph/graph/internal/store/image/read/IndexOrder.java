package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a list of rows into the order of an index, whose further columns the image has. */
final class IndexOrder {
  private IndexOrder() {}

  /**
   * Null if the image alone cannot say: the list is long, a row has changed, or a column is not
   * packed.
   */
  static @Nullable Neighbours of(TypeView type, Neighbours list, List<ColumnDef> columns) {
    if (list.hasRest()) {
      return null;
    } else if (list.size() <= 1) {
      return list;
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, list.size()).boxed().toList());
    // Each sort keeps the order of its ties, so the last column goes first.
    for (int at = columns.size() - 1; at >= 0; at--) {
      if (!(type.column(columns.get(at).position()) instanceof ImageColumn.Packed packed)) {
        return null;
      }
      long[] values = new long[list.size()];
      for (int i = 0; i < values.length; i++) {
        if (list.place(i) < 0) {
          return null;
        }
        values[i] = packed.longs().get(type.rank(list.node(i)));
      }
      packed.makeSortable(values);
      if (Arrays.stream(values).anyMatch(value -> value == ImageColumn.Packed.UNSORTED)) {
        return null;
      }
      order.sort(Comparator.comparingLong(i -> values[i]));
    }
    ListBuilder sorted = new ListBuilder(list.size());
    order.forEach(i -> sorted.add(list.node(i), list, i));
    return sorted.build();
  }
}
