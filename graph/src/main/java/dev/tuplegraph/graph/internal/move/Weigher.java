package dev.tuplegraph.graph.internal.move;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Item;
import dev.tuplegraph.graph.internal.view.NodeColumns;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.Numeric;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the weights of the relations or junction rows in pages. */
final class Weigher {
  private static final int ENOUGH = 4096;

  private final TypeDef crossed;
  private final String column;
  private final NodeColumns columns;
  private final Field<Item> field;

  Weigher(GraphView view, TypeDef crossed, String column) {
    this.crossed = crossed;
    this.column = column;
    columns = new NodeColumns(view, List.of(crossed));
    field = columns.field(column);
    if (Numeric.of(field.type()) == null) {
      throw new InvalidInputException(
          "A weight must be a number, but column '%s' of %s is %s"
              .formatted(column, crossed, field.type().name()));
    }
  }

  /** The weights of {@code pages[from]} and of some that follow it, end to end, in one read. */
  double[] weigh(Neighbours[] pages, int from) {
    GraphView view = columns.view();
    List<byte[]> keys = new ArrayList<>(pages[from].size());
    for (int at = from; at < pages.length && keys.size() < ENOUGH; at++) {
      for (int i = 0; i < pages[at].size(); i++) {
        keys.add(view.crossedKey(crossed, pages[at].id(i)));
      }
    }
    List<@Nullable Item> items = columns.read(keys);
    double[] weights = new double[keys.size()];
    for (int i = 0; i < weights.length; i++) {
      Item item = items.get(i);
      Object value = item == null ? null : field.read(item);
      weights[i] = value instanceof Number number ? number.doubleValue() : Double.NaN;
      if (!(weights[i] >= 0)) {
        throw new InvalidInputException(
            "Column '%s' of %s is %s, but a weight must be a number that is not negative; mend it, or in Java leave such links out with Step.where"
                .formatted(column, view.rows().types().ref(keys.get(i)), value));
      }
    }
    return weights;
  }
}
