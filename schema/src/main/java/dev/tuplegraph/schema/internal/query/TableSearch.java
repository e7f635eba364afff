package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.plan.Plan;
import dev.tuplegraph.schema.internal.row.RowReader;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.Iterator;
import java.util.List;

/** The live rows of a table that meet a condition, for the layer above, which plans around it. */
public final class TableSearch {
  private final Finder finder;

  public TableSearch(RowReader reader, TableDef table, Clause where) {
    finder =
        new Finder(new TableSource(reader, table, false), where, List.of(), Selection.UNLIMITED);
  }

  public Plan plan() {
    return finder.plan();
  }

  /** Reads lazily, in the plan's order. Each call starts anew. */
  public Iterator<StoredRow> rows() {
    return finder.rows(null);
  }
}
