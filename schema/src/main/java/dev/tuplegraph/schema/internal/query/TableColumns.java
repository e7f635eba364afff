package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.Association;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.draft.ComputedColumn;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Columns;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What names mean for the rows of a table. Associations are loaded a batch at a time, so whatever
 * was compiled against one holds only for the rows that were last given to {@link #prepare}.
 */
final class TableColumns implements Columns<StoredRow> {
  private static final int MAX_STEPS = 100;
  private static final int FIRST_BATCH = 16;

  private final TableSource source;
  private final List<Consumer<List<StoredRow>>> loaders = new ArrayList<>(0);
  private final Map<String, Step> steps = new HashMap<>();

  /** An association to one row, and that row for each prepared one. */
  private record Step(TableColumns target, IdentityHashMap<StoredRow, StoredRow> reached) {}

  TableColumns(TableSource source) {
    this.source = source;
  }

  Compiler<StoredRow> compiler() {
    return new Compiler<>(this, source.txn().now());
  }

  @Override
  public Field<StoredRow> field(String name) {
    TableDef table = source.table();
    ColumnDef column = table.findColumn(name);
    if (column != null) {
      int position = column.position();
      return new Field<>(column.type(), row -> row.values()[position]);
    }
    for (ComputedColumn computed : table.computed()) {
      if (computed.name().equals(name)) {
        return new Field<>(computed.type(), row -> row.row().get(name));
      }
    }
    for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
      Association association = table.associations().get(name.substring(0, dot));
      if (association != null) {
        if (name.chars().filter(c -> c == '.').count() > MAX_STEPS) {
          throw new LimitExceededException(
              "A column name follows more than the limit of " + MAX_STEPS + " associations");
        }
        Step step = steps.computeIfAbsent(association.name(), absent -> step(association));
        return step.target.field(name.substring(dot + 1)).through(step.reached::get);
      }
    }
    if (name.indexOf('.') > 0 && !table.associations().isEmpty()) {
      String first = name.substring(0, name.indexOf('.'));
      throw Names.unknown(describe(), "association", first, table.associations().keySet());
    }
    throw Names.unknown(describe(), "column", name, source.type().shape().columns());
  }

  private Step step(Association association) {
    if (!association.single()) {
      throw new InvalidInputException(
          "'%s' of %s leads to many rows, so a column name cannot follow it; use has or include"
              .formatted(association.name(), describe()));
    }
    RelatedRows related = new RelatedRows(source, association, QuerySpec.ALL, 1);
    TableColumns target = new TableColumns(source.other(association.target(), false));
    IdentityHashMap<StoredRow, StoredRow> reached = new IdentityHashMap<>();
    loaders.add(
        rows -> {
          reached.clear();
          List<List<StoredRow>> found = related.load(rows);
          for (int i = 0; i < rows.size(); i++) {
            if (!found.get(i).isEmpty()) {
              reached.put(rows.get(i), found.get(i).get(0));
            }
          }
          target.prepare(new ArrayList<>(reached.values()));
        });
    return new Step(target, reached);
  }

  @Override
  public Predicate<StoredRow> has(Clause.Has clause) {
    QuerySpec spec = QuerySpec.ALL.filtered(clause.condition());
    Field<StoredRow> found =
        counted(clause.association(), clause.withDeleted() ? spec.alsoDeleted() : spec, 1);
    return row -> !Objects.equals(found.read(row), 0L);
  }

  @Override
  public @Nullable Field<StoredRow> precomputed(Term term) {
    return term instanceof Term.Size size
        ? counted(size.association(), QuerySpec.ALL, Selection.UNLIMITED)
        : null;
  }

  /** The number of related rows, counted no further than {@code enough}. */
  private Field<StoredRow> counted(String association, QuerySpec spec, long enough) {
    RelatedRows related =
        new RelatedRows(source, source.table().association(association), spec, enough);
    IdentityHashMap<StoredRow, Long> counts = new IdentityHashMap<>();
    loaders.add(
        rows -> {
          counts.clear();
          long[] found = related.count(rows);
          for (int i = 0; i < found.length; i++) {
            counts.put(rows.get(i), found[i]);
          }
        });
    return new Field<>(Types.LONG, counts::get);
  }

  @Override
  public String describe() {
    return source.table().toString();
  }

  /** Whether anything compiled so far reads other rows. */
  boolean followsAssociations() {
    return !loaders.isEmpty();
  }

  /** Loads what the compiled fields need of other rows. */
  void prepare(List<StoredRow> rows) {
    for (Consumer<List<StoredRow>> loader : loaders) {
      loader.accept(rows);
    }
  }

  /** The same rows, each prepared by the time it is handed out and until the next is asked for. */
  Iterator<StoredRow> prepared(Iterator<StoredRow> rows) {
    if (loaders.isEmpty()) {
      return rows;
    }
    int[] size = {FIRST_BATCH};
    return Iterators.flatten(
        () -> {
          List<StoredRow> batch = Iterators.take(rows, size[0]);
          size[0] = Entries.BATCH;
          prepare(batch);
          return batch.isEmpty() ? null : batch;
        });
  }
}
