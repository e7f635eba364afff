package dev.tuplegraph.schema.internal.pass;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.step.Formula;
import dev.tuplegraph.schema.internal.write.RowStore;
import dev.tuplegraph.schema.internal.write.RowWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Updates rows through the ordinary write path, with what a formula gives for each. */
public final class Transformation implements Pass.Action {
  private final TableDef table;
  private final Formula formula;
  private final RowStore rows;
  private final Set<ColumnDef> changed = new HashSet<>();

  public Transformation(TableDef table, Formula formula, RowStore rows) {
    this.table = table;
    this.formula = formula;
    this.rows = rows;
  }

  /** The pass over {@code catalog}, which must be the one that the transaction sees. */
  public Pass pass(Catalog catalog) {
    return new Pass(
        "transforming " + table, catalog, table, false, Pass.Rule.check("transform"), this);
  }

  /** The columns in which some row has got another value. */
  public Set<ColumnDef> changed() {
    return changed;
  }

  @Override
  public void apply(Txn txn, List<StoredRow> nodes, Offenders offenders) {
    Function<Row, @Nullable Object> compute = formula.bind(table, txn.now());
    RowWriter writer = rows.writer(txn);
    for (StoredRow row : nodes) {
      if (row.isExpired(txn)) {
        continue;
      }
      Row old = row.row();
      Row wanted;
      try {
        wanted = (Row) compute.apply(old);
      } catch (RuntimeException e) {
        offenders.add(row, "cannot be transformed: " + Offenders.reason(e));
        continue;
      }
      if (wanted != null) {
        update(writer, row, differences(old, wanted), offenders);
      }
    }
  }

  private void update(RowWriter writer, StoredRow row, Row changes, Offenders offenders) {
    if (changes.columns().isEmpty()) {
      return;
    }
    try {
      writer.reader().txn().write(txn -> writer.update(row, changes));
      changes.columns().forEach(name -> changed.add(row.table().column(name)));
    } catch (ConstraintViolationException | InvalidInputException | LimitExceededException e) {
      offenders.add(row, "cannot be updated: " + e.getMessage());
    }
  }

  private static Row differences(Row old, Row wanted) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>(wanted.toMap());
    values
        .entrySet()
        .removeIf(
            e -> old.has(e.getKey()) && Objects.deepEquals(old.get(e.getKey()), e.getValue()));
    return Row.from(values);
  }
}
