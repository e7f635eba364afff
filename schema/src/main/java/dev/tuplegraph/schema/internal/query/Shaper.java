package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaInternals;
import dev.tuplegraph.schema.internal.catalog.Association;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.mapping.RecordMapper;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.select.CompiledSelection;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Selection;
import dev.tuplegraph.schema.internal.type.RowShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into results: the selected columns, then the included rows. */
final class Shaper {
  private final TableColumns columns;
  private final @Nullable CompiledSelection<StoredRow> selector;
  private final List<Nested> includes = new ArrayList<>(0);
  private final Map<RowShape, RowShape> widened = new HashMap<>();

  private record Nested(String name, boolean single, RelatedRows related, Shaper shaper) {}

  Shaper(TableSource source, QuerySpec spec) {
    columns = new TableColumns(source);
    List<Term> select = spec.selectionOn(source.type()).select();
    if (spec.selection().isGrouped()) {
      throw new InvalidInputException(
          "An include of %s cannot select aggregates; use countOf, or group that table's own query"
              .formatted(source.table()));
    }
    selector =
        select.isEmpty()
            ? null
            : new CompiledSelection<>(Selection.ALL.withSelect(select), columns.compiler());
    for (IncludeSpec include : spec.includes()) {
      Association association = source.table().association(include.association());
      QuerySpec inner = include.spec();
      boolean single = include.isSingle() || association.single();
      long limit = Math.min(inner.selection().limit(), single ? 1 : Selection.UNLIMITED);
      Shaper shaper = new Shaper(source.other(association.target(), inner.withDeleted()), inner);
      RelatedRows related = new RelatedRows(source, association, inner, limit);
      includes.add(new Nested(include.name(), single, related, shaper));
    }
  }

  /** Shapes lazily, a batch at a time if other rows have to be loaded. */
  <T> Iterator<T> results(Iterator<StoredRow> rows, Class<T> form) {
    if (selector == null && includes.isEmpty()) {
      return Iterators.map(rows, row -> row.as(form));
    }
    Iterator<Row> shaped =
        Iterators.flatten(() -> rows.hasNext() ? shape(Iterators.take(rows, Entries.BATCH)) : null);
    return Iterators.map(shaped, converter(form));
  }

  /** Gives a result row as itself or as a record. */
  static <T> Function<Row, T> converter(Class<T> form) {
    return form == Row.class ? form::cast : RecordMapper.of(form)::build;
  }

  private List<Row> shape(List<StoredRow> rows) {
    List<Row> own =
        Iterators.take(
            selector == null
                ? Iterators.map(rows.iterator(), StoredRow::row)
                : selector.run(columns.prepared(rows.iterator())),
            rows.size());
    if (includes.isEmpty()) {
      return own;
    }
    List<List<@Nullable Object>> nested = new ArrayList<>();
    includes.forEach(include -> nested.add(load(include, rows)));
    for (int i = 0; i < own.size(); i++) {
      Row row = own.get(i);
      int width = row.columns().size();
      @Nullable Object[] values = new Object[width + nested.size()];
      for (int c = 0; c < values.length; c++) {
        values[c] = c < width ? row.get(c) : nested.get(c - width).get(i);
      }
      own.set(i, widened.computeIfAbsent(SchemaInternals.shapeOf(row), this::widen).row(values));
    }
    return own;
  }

  /** The value of one include's column for each parent. */
  private static List<@Nullable Object> load(Nested include, List<StoredRow> parents) {
    List<List<StoredRow>> families = include.related.load(parents);
    List<StoredRow> all = families.stream().flatMap(List::stream).toList();
    Iterator<Row> shaped = include.shaper.results(all.iterator(), Row.class);
    List<@Nullable Object> values = new ArrayList<>(parents.size());
    for (List<StoredRow> family : families) {
      List<Row> rows = List.copyOf(Iterators.take(shaped, family.size()));
      values.add(!include.single ? rows : rows.isEmpty() ? null : rows.get(0));
    }
    return values;
  }

  private RowShape widen(RowShape shape) {
    List<String> names = new ArrayList<>(shape.columns());
    for (Nested include : includes) {
      if (names.contains(include.name)) {
        throw new InvalidInputException(
            "The result of %s has the column '%s' twice; name the include with as()"
                .formatted(columns.describe(), include.name));
      }
      names.add(include.name);
    }
    return RowShape.of(names);
  }
}
