package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.codec.UniqueKeys;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.Operands;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the one row that has a given value in a unique key, with no choice of key ranges. */
record UniqueLookup(
    Variable variable,
    RowType type,
    UniqueKeys key,
    ColumnDef column,
    Term value,
    List<Criterion> others) {

  /** Null unless a criterion gives the value of a unique key of one plain column. */
  static @Nullable UniqueLookup of(Stage.Find find, Catalog catalog) {
    Variable variable = find.variable();
    if (find.hint() != null
        || variable.withDeleted()
        || variable.types().size() != 1
        || !(variable.types().get(0) instanceof TableDef table)) {
      return null;
    }
    for (Criterion criterion : find.criteria()) {
      if (criterion.clause() instanceof Clause.Compare test
          && test.comparison() == Comparison.EQ
          && test.right().isGiven()) {
        StoredColumn read = StoredColumn.of(test.left());
        ColumnDef column =
            read != null && read.variable().equals(variable) && table.isA(read.type())
                ? table.columns().get(read.position())
                : null;
        for (IndexDef index : table.indexes()) {
          if (column != null
              && index.unique()
              && index.ready()
              && !index.caseInsensitive()
              && index.arrayPart() < 0
              && index.columns().equals(List.of(column))) {
            RowType type = RowTypes.of(catalog).get(table);
            List<Criterion> others =
                find.criteria().stream().filter(each -> !each.equals(criterion)).toList();
            return new UniqueLookup(
                variable,
                type,
                (UniqueKeys) type.index(index),
                column,
                test.right().bare(),
                Criterion.cheapFirst(others));
          }
        }
      }
    }
    return null;
  }

  Flow open(Run run) {
    return Flow.later(
        () -> {
          run.view.check();
          @Nullable Object[] values = new Object[type.def().columns().size()];
          values[column.position()] = Operands.exact(column.type(), run.valueOf(value));
          StoredRow row =
              values[column.position()] == null ? null : run.rows().byUniqueKey(type, key, values);
          return row == null
              ? Flow.NONE
              : Flow.of(List.of(Batch.of(run, variable, List.of(row)).meeting(others)));
        });
  }
}
