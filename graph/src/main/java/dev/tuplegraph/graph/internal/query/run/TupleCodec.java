package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.link.Players;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import dev.tuplegraph.schema.internal.type.HeapSize;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds tuples beyond their batch, as an array of cells with one for each of some variables, and
 * writes those to disk and reads them back. What it writes is valid for one run only.
 */
final class TupleCodec {
  /** A longer list is weighed by its beginning. */
  private static final int MOST_WEIGHED = 4096;

  private enum Form {
    NOTHING,
    KEY,
    NUMBER,
    ROW,
    LINK,
    TRAIL,
    VALUE
  }

  private final List<Variable> variables;

  TupleCodec(Collection<Variable> variables) {
    this.variables = List.copyOf(variables);
  }

  /** The cells of the tuple that a batch is at. */
  @Nullable Object[] cells(Batch tuple) {
    @Nullable Object[] cells = new Object[variables.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = tuple.cell(variables.get(i));
    }
    return cells;
  }

  /** The next tuples as a batch; null if there are none. */
  @Nullable Batch batch(Run run, Iterator<@Nullable Object[]> tuples, int wanted) {
    run.view.check();
    List<@Nullable Object[]> rows = Iterators.take(tuples, wanted);
    Batch batch = new Batch(run, rows.size());
    for (int i = 0; i < variables.size(); i++) {
      @Nullable Object[] cells = new Object[rows.size()];
      for (int row = 0; row < cells.length; row++) {
        cells[row] = rows.get(row)[i];
      }
      batch.with(
          variables.get(i),
          variables.get(i).types().isEmpty() ? cells : NodeColumn.ofCells(run.view, cells));
    }
    return rows.isEmpty() ? null : batch;
  }

  /** About how much heap some cells or values take. */
  static long weighAll(@Nullable Object[] cells) {
    long bytes = HeapSize.object(cells.length, Integer.BYTES);
    for (Object cell : cells) {
      bytes += weigh(cell);
    }
    return bytes;
  }

  static long weigh(@Nullable Object cell) {
    if (cell instanceof StoredNode node) {
      return (node instanceof StoredLink link ? 96L * link.players().count() : 0)
          + 96
          + HeapSize.ofAll(node.values());
    }
    if (cell instanceof List<?> list && list.size() > MOST_WEIGHED) {
      return weigh(list.subList(0, MOST_WEIGHED)) * (list.size() / MOST_WEIGHED + 1);
    } else if (cell instanceof NodeColumn.Place) {
      return HeapSize.object(1, Integer.BYTES);
    }
    // Walks share their beginnings, but which ones is not known here.
    return cell instanceof Trail trail ? 40L * (trail.steps() + 1) : HeapSize.of(cell);
  }

  @SuppressWarnings("EnumOrdinal") // Only this run reads what it writes.
  byte[] write(@Nullable Object[] cells) {
    CborWriter out = new CborWriter(new byte[0]);
    for (int i = 0; i < cells.length; i++) {
      Object cell = cells[i] instanceof NodeColumn.Place link ? (Object) link.number() : cells[i];
      ColumnType<?> type = variables.get(i).valueType();
      if (cell == null) {
        out.integer(Form.NOTHING.ordinal());
      } else if (type != null) {
        out.integer(Form.VALUE.ordinal()).value(TypedValues.toStored(type, cell));
      } else if (cell instanceof Integer number) {
        out.integer(Form.NUMBER.ordinal()).integer(number);
      } else if (cell instanceof StoredRow row) {
        out.integer(Form.ROW.ordinal())
            .bytes(row.key())
            .bytes(row.type().encode(row.values(), row.deadline()));
      } else if (cell instanceof StoredLink link) {
        out.integer(Form.LINK.ordinal()).bytes(link.key()).value(link.players().byRole());
        out.bytes(
            link.values().length == 0
                ? new byte[0]
                : link.rowType().encode(link.values(), Values.NEVER));
      } else if (cell instanceof Trail trail) {
        List<Trail> hops = trail.beginnings();
        out.integer(Form.TRAIL.ordinal()).integer(trail.steps()).integer(hops.size());
        hops.forEach(
            hop ->
                out.integer(hop.node())
                    .integer(hop.crossed() == null ? 0 : hop.crossed().id())
                    .integer(hop.id()));
      } else {
        out.integer(Form.KEY.ordinal()).bytes((byte[]) cell);
      }
    }
    return out.toBytes();
  }

  @Nullable Object[] read(RowTypes types, byte[] written) {
    CborReader in = new CborReader(written, 0);
    @Nullable Object[] cells = new Object[variables.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] =
          switch (Form.values()[(int) in.integer()]) {
            case NOTHING -> null;
            case KEY -> in.bytes();
            case NUMBER -> Integer.valueOf((int) in.integer());
            case ROW -> types.decode(in.bytes(), in.bytes());
            case LINK -> readLink(types, in);
            case TRAIL -> readTrail(types.catalog(), in);
            case VALUE ->
                Objects.requireNonNull(variables.get(i).valueType())
                    .fromStored(Objects.requireNonNull(in.value()));
          };
    }
    return cells;
  }

  @SuppressWarnings("unchecked") // These are the lists that were written.
  private static StoredLink readLink(RowTypes types, CborReader in) {
    byte[] key = in.bytes();
    LinkType type = LinkTypes.of(types.catalog()).get((RelationDef) types.ofKey(key).def());
    Players players = new Players((List<List<byte[]>>) Objects.requireNonNull(in.value()));
    byte[] columns = in.bytes();
    return new StoredLink(
        type,
        type.id(key),
        players,
        columns.length == 0 ? new Object[0] : type.rowType().decode(columns));
  }

  private static Trail readTrail(Catalog catalog, CborReader in) {
    int steps = (int) in.integer();
    Trail trail = null;
    for (long left = in.integer(); left > 0; left--) {
      trail =
          new Trail(trail, (int) in.integer(), catalog.typeById((int) in.integer()), in.integer());
    }
    return Objects.requireNonNull(trail).withSteps(steps);
  }
}
