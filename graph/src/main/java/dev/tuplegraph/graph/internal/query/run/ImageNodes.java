package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.image.read.Assembly;
import dev.tuplegraph.graph.internal.store.image.read.NodeCells;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import org.jspecify.annotations.Nullable;

/**
 * A {@link NodeColumn} as the image has it. The few nodes that the image lacks, or that have
 * changed, are read whole, so that a caller gets the same as from the stored nodes.
 */
final class ImageNodes {
  final NodeCells cells;
  private final GraphView view;
  private final NodeColumn nodes;
  private final Variable variable;
  private final TypeDef type;

  /** By position plus one, the values that have been read. */
  private @Nullable Object @Nullable [] @Nullable [] columns;

  private @Nullable StoredNode @Nullable [] others;

  ImageNodes(GraphView view, NodeColumn nodes, Variable variable, TypeDef type, NodeCells cells) {
    this.view = view;
    this.nodes = nodes;
    this.variable = variable;
    this.type = type;
    this.cells = cells;
  }

  boolean isFor(Variable other, TypeDef otherType) {
    return variable.equals(other) && type.equals(otherType);
  }

  /** Whether the image has the values of the node in a row. */
  boolean has(int row) {
    return cells.states()[row] >= 0;
  }

  boolean isPresent(int row) {
    int state = cells.states()[row];
    return state == NodeCells.ELSEWHERE ? others()[row] != null : state != NodeCells.HIDDEN;
  }

  /** The value of a column in a node whose values the image does not have. */
  @Nullable Object otherValue(StoredColumn column, int row) {
    return cells.states()[row] == NodeCells.ELSEWHERE ? column.in(others()[row]) : null;
  }

  /** The node in a row whose state is {@link NodeCells#ELSEWHERE}; null in any other row. */
  @Nullable StoredNode other(int row) {
    return others()[row];
  }

  /** A column's values; null if the image leaves it out. */
  @Nullable Object @Nullable [] values(StoredColumn column) {
    int position = column.position();
    if (columns == null) {
      columns = new Object[type.columns().size() + 1][];
    }
    @Nullable Object[] values = columns[position + 1];
    if (values != null) {
      return values;
    } else if (position != StoredColumn.ID && cells.type().column(position) == null) {
      return null;
    }
    values = position == StoredColumn.ID ? cells.ids() : cells.values(position);
    for (int row = 0; row < values.length; row++) {
      if (!has(row)) {
        values[row] = otherValue(column, row);
      }
    }
    columns[position + 1] = values;
    return values;
  }

  /** All the nodes; null if the image lacks a column that they need. */
  @Nullable StoredNode @Nullable [] assemble() {
    Assembly assembly = assembly();
    if (!assembly.isPossible()) {
      return null;
    }
    @Nullable StoredNode[] all = others().clone();
    assembly.fill(cells, all);
    return all;
  }

  private Assembly assembly() {
    return new Assembly(
        cells.type(), variable.readsColumns(), variable.readsPlayers(), variable.withDeleted());
  }

  private @Nullable StoredNode[] others() {
    if (others == null) {
      int[] states = cells.states();
      @Nullable StoredNode[] found = new StoredNode[states.length];
      Assembly assembly = assembly();
      int[] unread = null;
      int count = 0;
      for (int row = 0; row < states.length; row++) {
        int number = states[row] == NodeCells.ELSEWHERE ? nodes.number(view, row) : NodeColumn.NONE;
        if (number != NodeColumn.NONE && !assembly.fillChanged(number, found, row)) {
          unread = unread != null ? unread : new int[states.length];
          unread[count++] = row;
        }
      }
      if (unread != null) {
        @Nullable StoredNode[] read = nodes.pick(unread, count).byKey(view, variable);
        for (int i = 0; i < count; i++) {
          found[unread[i]] = read[i];
        }
      }
      others = found;
    }
    return others;
  }
}
