package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.row.StoredRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A compiled condition. What a row can answer by itself is tested before any other is loaded. */
final class Filter {
  private final List<Predicate<StoredRow>> own = new ArrayList<>(2);
  private final List<Predicate<StoredRow>> linked = new ArrayList<>(0);
  private final List<TableColumns> links = new ArrayList<>(0);

  Filter(TableSource source, Clause where) {
    for (Clause conjunct : where.conjuncts()) {
      TableColumns columns = new TableColumns(source);
      Predicate<StoredRow> test = columns.compiler().predicate(conjunct);
      if (columns.followsAssociations()) {
        linked.add(test);
        links.add(columns);
      } else {
        own.add(test);
      }
    }
  }

  /** Removes the rows that do not match from a list. */
  void retain(List<StoredRow> rows) {
    for (Predicate<StoredRow> test : own) {
      rows.removeIf(test.negate());
    }
    for (int i = 0; i < linked.size(); i++) {
      links.get(i).prepare(rows);
      rows.removeIf(linked.get(i).negate());
    }
  }

  /** As {@link #retain} for each list, loading other rows once for all of them. */
  void retainEach(List<List<StoredRow>> lists) {
    for (Predicate<StoredRow> test : own) {
      lists.forEach(rows -> rows.removeIf(test.negate()));
    }
    for (int i = 0; i < linked.size(); i++) {
      links.get(i).prepare(lists.stream().flatMap(List::stream).toList());
      Predicate<StoredRow> fails = linked.get(i).negate();
      lists.forEach(rows -> rows.removeIf(fails));
    }
  }
}
