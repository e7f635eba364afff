package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.plan.Conversions;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.SortKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the first nodes of an order in which null is the greatest value from an index, where it is
 * the least. The nodes with null are found by themselves, and put on the other side.
 *
 * @param indexOrder the order with null as the least value of its first key
 */
record NullsApart(Ordering order, Ordering indexOrder, FindOperator values, FindOperator nulls) {

  /** Null unless a search has such an order, by a column of an index. */
  static @Nullable NullsApart of(Stage.Find find, Demand demand, Catalog catalog) {
    Stage.OrderHint hint = find.hint();
    if (hint == null || !hint.sorts() || hint.after() != null || find.players() != null) {
      return null;
    }
    SortKey first = hint.order().keys().get(0);
    StoredColumn column = StoredColumn.of(first.term());
    if (first.nullIsLeast()
        || column == null
        || !column.variable().equals(find.variable())
        || !isIndexedAndNullable(column)) {
      return null;
    }
    Compiler<Tuple> compiler = Conversions.recompiler();
    Ordering indexOrder =
        new Ordering(
            List.of(new SortKey(first.term(), first.descending(), !first.nullsBefore())),
            compiler,
            false);
    Clause isNull = new Clause.IsNull(first.term());
    Stage.Find unordered = Stage.Find.of(find.variable(), find.criteria());
    return new NullsApart(
        hint.order(),
        indexOrder,
        new FindOperator(
            unordered
                .with(List.of(Criterion.of(Clause.not(isNull), compiler)))
                .with(new Stage.OrderHint(indexOrder, true, null)),
            demand,
            catalog),
        new FindOperator(unordered.with(List.of(Criterion.of(isNull, compiler))), demand, catalog));
  }

  private static boolean isIndexedAndNullable(StoredColumn read) {
    ColumnDef column =
        read.position() == StoredColumn.ID ? null : read.type().columns().get(read.position());
    return column != null
        && !column.notNull()
        && read.type().indexes().stream().anyMatch(index -> index.columns().contains(column));
  }

  /** Null if no index gives the order after all. */
  @Nullable Flow open(Run run) {
    Flow sorted = values.open(run, Flow.NONE);
    if (sorted.presorted(indexOrder) == 0) {
      return null;
    }
    Flow absent = Flow.later(() -> nulls.open(run, Flow.NONE));
    Flow both =
        Flow.concat(
            order.keys().get(0).nullsBefore() ? List.of(absent, sorted) : List.of(sorted, absent));
    return new Flow() {
      @Override
      public @Nullable Batch next(int wanted) {
        return both.next(wanted);
      }

      @Override
      public int presorted(Ordering other) {
        return other.equals(order) ? 1 : 0;
      }
    };
  }
}
