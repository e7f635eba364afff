package dev.tuplegraph.schema.internal.select;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.type.RowShape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A {@link Selection} compiled against a source. It can run any number of times. Without grouping
 * or order it is lazy; with an order and a limit it holds only the rows up to the limit.
 *
 * @param <R> the source's rows
 */
public final class CompiledSelection<R> {
  private final Function<Iterator<R>, Iterator<Row>> run;

  /** Compiles a selection that has a select, a groupBy or both. */
  public CompiledSelection(Selection selection, Compiler<R> compiler) {
    if (!selection.isGrouped()) {
      run = projecting(selection.select(), selection, compiler);
      return;
    }
    Grouping<R> grouping = new Grouping<>(selection, compiler);
    Compiler<Grouping.Group> groups = new Compiler<>(grouping, compiler.now());
    Predicate<Grouping.Group> having = withAliases(selection, groups).predicate(selection.having());
    List<SortKey> order = new ArrayList<>(selection.order());
    order.addAll(grouping.naturalOrder());
    List<Term> columns = selection.select().isEmpty() ? selection.groupBy() : selection.select();
    Function<Iterator<Grouping.Group>, Iterator<Row>> rest =
        projecting(columns, selection.withOrder(order), groups);
    run = rows -> rest.apply(Iterators.filter(grouping.fold(rows), having));
  }

  /** The result rows. No source row is kept, so the source may reuse its row object. */
  public Iterator<Row> run(Iterator<R> rows) {
    return run.apply(rows);
  }

  /** Compiles only the order, offset and limit, for results that are the source's own rows. */
  public static <R> UnaryOperator<Iterator<R>> arranging(
      Selection selection, Compiler<R> compiler) {
    Sorter<R> sorter = new Sorter<>(selection.order(), compiler);
    return rows -> arrange(rows, selection, sorter, Function.identity());
  }

  /** A compiler that also knows the names given in the select, as an order needs. */
  private static <R> Compiler<R> withAliases(Selection selection, Compiler<R> compiler) {
    return selection.select().isEmpty() && selection.groupBy().isEmpty()
        ? compiler
        : new Aliases<>(selection, compiler).compiler();
  }

  private static <R> Function<Iterator<R>, Iterator<Row>> projecting(
      List<Term> columns, Selection selection, Compiler<R> compiler) {
    if (columns.isEmpty()) {
      throw new InvalidInputException(
          "A query on " + compiler.columns().describe() + " has no result columns; add a select");
    }
    RowShape shape = RowShape.of(columns.stream().map(Term::label).toList());
    Tuple<R> values = new Tuple<>(columns, compiler);
    Sorter<R> sorter = new Sorter<>(selection.order(), withAliases(selection, compiler));
    return rows -> {
      Set<Object> seen = new HashSet<>();
      Iterator<R> kept =
          selection.distinct()
              ? Iterators.filter(rows, row -> seen.add(values.identity(row)))
              : rows;
      return arrange(kept, selection, sorter, row -> shape.row(values.read(row)));
    };
  }

  private static <R, V> Iterator<V> arrange(
      Iterator<R> rows, Selection selection, Sorter<R> sorter, Function<R, V> result) {
    Iterator<V> ordered =
        selection.order().isEmpty()
            ? Iterators.map(rows, result)
            : sorter.first(rows, selection.end(), result).iterator();
    return Iterators.slice(ordered, selection.offset(), selection.limit());
  }
}
