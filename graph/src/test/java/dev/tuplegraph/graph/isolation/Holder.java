package dev.tuplegraph.graph.isolation;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.LinkQuery;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.util.Map;

/** Where cells lie that no index covers. Some writes change a cell, and others make it anew. */
enum Holder {
  /** Rows of {@code slot}, which refer to their group's hub. */
  ROWS {
    @Override
    void put(Graph tx, long cell, long old, long value) {
      if (old != 0 && value % 2 == 0) {
        tx.table("slot").update(cell, Row.of("value", value)).orElseThrow();
        return;
      } else if (old != 0) {
        tx.table("slot").delete(cell);
      }
      tx.table("slot").insert(columns(cell, value).with("owner", cell / Cells.GROUP));
    }
  },

  /** Edges of {@code rates}, from the group's hub to the peg for the cell's place in the group. */
  LINKS {
    @Override
    void put(Graph tx, long cell, long old, long value) {
      if (old != 0 && value % 2 == 0) {
        link(tx, cell).update(Row.of("value", value));
        return;
      } else if (old != 0) {
        link(tx, cell).delete();
      }
      tx.relation("rates").link(hub(cell / Cells.GROUP), peg(cell), columns(cell, value));
    }
  };

  abstract void put(Graph tx, long cell, long old, long value);

  static NodeRef hub(long group) {
    return NodeRef.of("hub", group);
  }

  static NodeRef peg(long cell) {
    return NodeRef.of("peg", cell % Cells.GROUP);
  }

  static LinkQuery<Link> link(Graph tx, long cell) {
    return tx.relation("rates").find(Map.of("from", hub(cell / Cells.GROUP), "to", peg(cell)));
  }

  private static Row columns(long cell, long value) {
    return Row.of("cell", cell, "group", cell / Cells.GROUP, "value", value);
  }
}
