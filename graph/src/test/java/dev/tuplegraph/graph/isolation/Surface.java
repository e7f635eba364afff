package dev.tuplegraph.graph.isolation;

import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;

/** Cells as entries, as indexed rows and as edges. */
enum Surface implements Cells {
  /** Plain entries, through the value cache and listings in both directions. */
  KV {
    @Override
    public long get(Graph tx, long cell) {
      Long value = tx.kv().get(key(cell), Long.class).value();
      return value == null ? 0 : value;
    }

    @Override
    public long[] scan(Graph tx, long group) {
      long[] values = new long[GROUP];
      Selector all = Selector.prefix(Key.of("cells", group));
      for (Entry<Long> entry : tx.kv().list(group % 2 == 0 ? all : all.reverse(), Long.class)) {
        Cells.found(values, ((Number) entry.key().parts().get(2)).longValue(), entry.value());
      }
      return values;
    }

    @Override
    public void put(Graph tx, long cell, long old, long value) {
      tx.kv().set(key(cell), value);
    }

    private Key key(long cell) {
      return Key.of("cells", cell / GROUP, cell);
    }
  },

  /** Rows, through the row cache and an index whose entries move with each write. */
  TABLE {
    @Override
    public long get(Graph tx, long cell) {
      return tx.table("cell").get(cell).map(row -> row.getLong("value")).orElse(0L);
    }

    @Override
    public long[] scan(Graph tx, long group) {
      long[] values = new long[GROUP];
      for (Row row : tx.table("cell").where(Conditions.eq("group", group)).toList()) {
        Cells.found(values, row.getLong("id"), row.getLong("value"));
      }
      return values;
    }

    @Override
    public void put(Graph tx, long cell, long old, long value) {
      if (old == 0) {
        tx.table("cell").insert(Row.of("id", cell, "group", cell / GROUP, "value", value));
      } else {
        tx.table("cell").update(cell, Row.of("value", value)).orElseThrow();
      }
    }
  },

  /** Edges from a group's hub to a node that names the value. */
  EDGES {
    @Override
    public long[] scan(Graph tx, long group) {
      long[] values = new long[GROUP];
      for (NodeRef mark : tx.traverse(NodeRef.of("hub", group)).out("holds").refs().toList()) {
        Cells.found(values, (Long) mark.key().get(0), (Long) mark.key().get(1));
      }
      return values;
    }

    @Override
    public void put(Graph tx, long cell, long old, long value) {
      if (old != 0) {
        tx.table("mark").delete(cell, old);
      }
      tx.table("mark").insert(Row.of("cell", cell, "value", value));
      tx.relation("holds").link(NodeRef.of("hub", cell / GROUP), NodeRef.of("mark", cell, value));
    }
  };

  static final Schema SCHEMA =
      Schema.builder()
          .table(
              "cell",
              t ->
                  t.column("id", Types.LONG)
                      .column("group", Types.LONG)
                      .column("value", Types.LONG)
                      .primaryKey("id")
                      .index("group", "value"))
          .table("hub", t -> t.column("id", Types.LONG).primaryKey("id"))
          .table(
              "mark",
              t ->
                  t.column("cell", Types.LONG)
                      .column("value", Types.LONG)
                      .primaryKey("cell", "value"))
          .edge("holds", "hub", "mark")
          .table("peg", t -> t.column("id", Types.LONG).primaryKey("id"))
          .table(
              "slot",
              t ->
                  t.column("cell", Types.LONG)
                      .column("group", Types.LONG)
                      .column("value", Types.LONG)
                      .column("owner", Types.LONG)
                      .primaryKey("cell")
                      .foreignKey(
                          k -> k.on("owner").references("hub").belongsTo("hub").hasMany("slots")))
          .edge(
              "rates",
              "hub",
              "peg",
              r ->
                  r.column("cell", Types.LONG)
                      .column("group", Types.LONG)
                      .column("value", Types.LONG))
          .build();
}
