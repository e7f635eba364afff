package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Include;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.expr.Arguments;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.ArrayList;
import java.util.List;

/** Everything that a query or an include says about the rows of its table. Immutable. */
record QuerySpec(
    Clause where,
    boolean withDeleted,
    Selection selection,
    List<String> excluded,
    List<IncludeSpec> includes) {
  static final QuerySpec ALL =
      new QuerySpec(Clause.always(), false, Selection.ALL, List.of(), List.of());

  QuerySpec filtered(Condition condition) {
    return new QuerySpec(where.and(condition), withDeleted, selection, excluded, includes);
  }

  QuerySpec alsoDeleted() {
    return new QuerySpec(where, true, selection, excluded, includes);
  }

  QuerySpec with(Selection changed) {
    return new QuerySpec(where, withDeleted, changed, excluded, includes);
  }

  QuerySpec excluding(String... columns) {
    List<String> all = new ArrayList<>(excluded);
    all.addAll(Arguments.each(columns, "A column to exclude", name -> name));
    return new QuerySpec(where, withDeleted, selection, all, includes);
  }

  QuerySpec including(Include... associations) {
    List<IncludeSpec> all = new ArrayList<>(includes);
    all.addAll(Arguments.each(associations, "An include", IncludeSpec::of));
    return new QuerySpec(where, withDeleted, selection, excluded, all);
  }

  /** The condition, together with what required includes demand. */
  Clause filter() {
    Clause all = where;
    for (IncludeSpec include : includes) {
      if (include.isRequired()) {
        QuerySpec related = include.spec();
        all = all.and(Clause.has(include.association(), related.filter(), related.withDeleted));
      }
    }
    return all;
  }

  /** Whether a result row may stand for several rows of the table. */
  boolean mergesRows() {
    return selection.isGrouped() || (selection.distinct() && isProjected());
  }

  /** Whether results have other columns than the table's, includes aside. */
  private boolean isProjected() {
    return !selection.select().isEmpty() || !excluded.isEmpty();
  }

  /** The selection with the excluded columns taken out of its select, or out of all columns. */
  Selection selectionOn(RowType type) {
    if (excluded.isEmpty()) {
      return selection;
    }
    List<Term> columns = new ArrayList<>(selection.select());
    if (columns.isEmpty()) {
      type.shape().columns().forEach(name -> columns.add(new Term.Name(name)));
    }
    List<String> names = columns.stream().map(Term::label).toList();
    for (String name : excluded) {
      if (!names.contains(name)) {
        throw Names.unknown("the result of " + type.def(), "column", name, names);
      }
    }
    columns.removeIf(column -> excluded.contains(column.label()));
    if (columns.isEmpty()) {
      throw new InvalidInputException("A query on " + type.def() + " excludes every column");
    }
    return selection.withSelect(columns);
  }

  /** The order, continued by the primary key so that no two rows tie. */
  List<SortKey> totalOrder(TableDef table) {
    List<SortKey> order = selection.orderWithoutAliases();
    boolean descending = !order.isEmpty() && order.get(order.size() - 1).descending();
    for (ColumnDef column : table.primaryKey()) {
      Term name = new Term.Name(column.name());
      if (order.stream().noneMatch(key -> key.term().equals(name))) {
        order.add(new SortKey(name, descending, !descending));
      }
    }
    return order;
  }
}
