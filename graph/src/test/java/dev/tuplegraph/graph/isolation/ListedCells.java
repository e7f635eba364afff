package dev.tuplegraph.graph.isolation;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.schema.Row;
import java.util.List;

/** Cells that one query lists. */
record ListedCells(Holder holder, Listing listing) implements Cells {
  /** Gives a group's cells as rows with a {@code cell} and a {@code value}. */
  interface Listing {
    List<Row> of(Graph tx, long group);
  }

  /** Gives the number of a group's cells. */
  interface Count {
    long of(Graph tx, long group);
  }

  /** Counts first, so that an empty group is read by the count alone. */
  ListedCells after(Count count) {
    return new ListedCells(
        holder,
        (tx, group) -> {
          long counted = count.of(tx, group);
          List<Row> rows = counted == 0 ? List.of() : listing.of(tx, group);
          if (rows.size() != counted) {
            throw new IllegalStateException("Counted " + counted + " cells, and found " + rows);
          }
          return rows;
        });
  }

  @Override
  public long[] scan(Graph tx, long group) {
    long[] values = new long[GROUP];
    for (Row row : listing.of(tx, group)) {
      Cells.found(values, row.getLong("cell"), row.getLong("value"));
    }
    return values;
  }

  @Override
  public void put(Graph tx, long cell, long old, long value) {
    holder.put(tx, cell, old, value);
  }
}
