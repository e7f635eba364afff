package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.run.move.HopMove;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.Operands;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows with a given value of a foreign key in the image's lists, where the key's index is
 * the only way to them. They come in that index's order.
 *
 * @param value what the key's one column equals
 * @param others the criteria that the rows still have to meet
 */
record ReferringRows(
    Variable variable, ForeignKeyDef key, Hop hop, Term value, List<Criterion> others) {
  /** Null unless the criteria and the order of a search leave just that way. */
  static @Nullable ReferringRows of(Stage.Find find, Catalog catalog) {
    Variable variable = find.variable();
    if (variable.types().size() != 1
        || !(variable.types().get(0) instanceof TableDef table)
        || (variable.withDeleted() && table.softDeletes())) {
      return null;
    }
    for (Criterion criterion : find.criteria()) {
      if (criterion.clause() instanceof Clause.Compare test
          && test.comparison() == Comparison.EQ
          && test.right().isGiven()) {
        ColumnDef column = ownColumn(test.left(), variable, table);
        ForeignKeyDef key = column == null ? null : keyOn(table, column);
        List<Criterion> others = new ArrayList<>(find.criteria());
        others.remove(criterion);
        if (key != null && noneIsKeyed(others, find, table)) {
          Hop hop = Hops.of(catalog).referrers(key);
          return new ReferringRows(variable, key, hop, test.right(), Criterion.cheapFirst(others));
        }
      }
    }
    return null;
  }

  private static @Nullable ColumnDef ownColumn(Term term, Variable variable, TableDef table) {
    StoredColumn read = StoredColumn.of(term);
    return read != null && read.variable().equals(variable)
        ? table.columns().get(read.position())
        : null;
  }

  private static @Nullable ForeignKeyDef keyOn(TableDef table, ColumnDef column) {
    List<IndexDef> led =
        table.indexes().stream().filter(index -> index.columns().indexOf(column) == 0).toList();
    return table.foreignKeys().stream()
        .filter(key -> key.columns().equals(List.of(column)) && key.source().equals(table))
        .filter(key -> key.targetIndex() == null && key.index() != null && key.index().ready())
        .filter(key -> led.equals(Collections.singletonList(key.index())))
        .findFirst()
        .orElse(null);
  }

  /** Whether all else that is tested, or first sorted by, is a column in no key and no index. */
  private static boolean noneIsKeyed(List<Criterion> others, Stage.Find find, TableDef table) {
    List<Term> terms = new ArrayList<>();
    others.forEach(criterion -> terms.addAll(criterion.clause().terms()));
    Stage.OrderHint hint = find.hint();
    if (hint != null) {
      terms.addAll(hint.order().keys().get(0).term().flatten());
    }
    return terms.stream()
        .filter(Reference.class::isInstance)
        .map(term -> ownColumn(term, find.variable(), table))
        .allMatch(
            column ->
                column != null
                    && !table.primaryKey().contains(column)
                    && table.indexes().stream()
                        .noneMatch(index -> index.columns().contains(column)));
  }

  /** Null if they have to be read from the keys. */
  @Nullable Flow open(Run run) {
    Object referred = Operands.exact(key.columns().get(0).type(), run.valueOf(value));
    if (referred == null || run.view.lists(key.source()) == null) {
      run.view.missed(key.source(), Images.SEEK);
      return null;
    }
    KeyWriter target = new KeyWriter(run.rows().types().references().prefix(key));
    int[] node = {
      run.view.number(TypedValues.writeKey(target, key.columns().get(0).type(), referred).toBytes())
    };
    Move.Cursor pages = HopMove.of(hop.edges(run.view)).from(node, 0, 1);
    return new PagedFlow(
        pages::next, page -> Batch.of(run, variable, page.nodes()).meeting(others));
  }
}
