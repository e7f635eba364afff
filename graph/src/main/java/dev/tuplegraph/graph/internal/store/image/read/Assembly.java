package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.link.LinkReader;
import dev.tuplegraph.graph.internal.store.link.Players;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts nodes together from the image and its delta, as a {@code NodeReader} would read them.
 *
 * @param columns whether relations are needed with their columns
 * @param players whether they are needed with their players
 */
public record Assembly(TypeView type, boolean columns, boolean players, boolean withDeleted) {
  private static final Players UNREAD = new Players(List.of());
  private static final Object[] NO_VALUES = {};

  /** Whether the image has all that is needed of the nodes which have not changed. */
  public boolean isPossible() {
    return type.section.hasWholeNodes() || (type.section.isRelation() && !columns);
  }

  /**
   * Fills in the nodes whose values are in some cells. It must be {@linkplain #isPossible
   * possible}.
   */
  public void fill(NodeCells cells, @Nullable StoredNode[] nodes) {
    int[] ranks = cells.ranks();
    int width = needsValues() ? type.section.data().columns().length : 0;
    @Nullable Object[][] values = new Object[ranks.length][];
    Arrays.setAll(values, i -> width == 0 || ranks[i] < 0 ? NO_VALUES : new Object[width]);
    // A column at a time, so that the processor waits for the memory of many nodes at once.
    for (int position = 0; position < width; position++) {
      @Nullable Object[] column = cells.values(position);
      for (int i = 0; i < ranks.length; i++) {
        if (ranks[i] >= 0) {
          values[i][position] = column[i];
        }
      }
    }
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] >= 0) {
        int node = i;
        nodes[i] =
            type.section.isRelation()
                ? link(
                    type.section.base() + ranks[i], arrow -> cells.targets(arrow, node), values[i])
                : row(type.section.data().keys().key(ranks[i]), ranks[i], values[i]);
      }
    }
  }

  private boolean needsValues() {
    return columns || !type.section.isRelation();
  }

  private StoredRow row(byte[] key, int rank, @Nullable Object[] values) {
    TypeImage data = type.section.data();
    byte[] stamp =
        ByteBuffer.allocate(Engine.STAMP_BYTES)
            .putLong(data.header(TypeImage.Header.VERSION).get(rank))
            .putShort((short) data.header(TypeImage.Header.BATCH).get(rank))
            .array();
    return new StoredRow(
        key, type.rowType(), values, data.header(TypeImage.Header.DEADLINE).get(rank), stamp);
  }

  private StoredLink link(int number, IntFunction<int[]> byArrow, @Nullable Object[] values) {
    List<List<byte[]>> byRole = new ArrayList<>(players ? type.section.arrows().size() : 0);
    for (int arrow = 0; players && arrow < type.section.arrows().size(); arrow++) {
      int[] targets = byArrow.apply(arrow);
      byte[][] keys = new byte[targets.length][];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = type.view.image.key(targets[i]);
      }
      byRole.add(keys.length == 1 ? List.of(keys[0]) : List.of(keys));
    }
    return new StoredLink(
        type.linkType(), type.idOf(number), players ? new Players(byRole) : UNREAD, values);
  }

  /**
   * Fills in one node that commits have changed, unless it is absent or hidden.
   *
   * @return false if it has to be read by its key
   */
  public boolean fillChanged(int number, @Nullable StoredNode[] nodes, int at) {
    Delta.State state = type.state(number);
    if (state == null) {
      return false;
    }
    byte[] key = type.view.image.key(number);
    byte[] value = state.value;
    boolean lacksColumns = value == null && columns && !type.section.type().columns().isEmpty();
    if ((type.isWritten() && type.wrote(key))
        || (type.section.isRelation() && (lacksColumns || !state.exists))) {
      return false;
    }
    type.recordRead(key);
    if (type.section.isRelation()) {
      nodes[at] =
          link(
              number,
              state::targets,
              columns ? LinkReader.values(type.linkType(), value) : NO_VALUES);
    } else if (value != null) {
      StoredRow row = decode(key, value);
      nodes[at] =
          (withDeleted || !row.isDeleted()) && !type.view.isPast(row.deadline()) ? row : null;
    }
    return true;
  }

  private StoredRow decode(byte[] key, byte[] value) {
    return RowTypes.of(type.view.image.catalog()).decode(type.rowType(), key, value);
  }

  /** The row at each key, even a hidden one; null where there is none. */
  public List<@Nullable StoredRow> stored(List<byte[]> keys) {
    boolean written = type.isWritten();
    List<@Nullable StoredRow> rows = new ArrayList<>(keys.size());
    for (byte[] key : keys) {
      if (written && type.wrote(key)) {
        byte[] value = type.view.data.get(key);
        rows.add(value == null ? null : decode(key, value));
      } else {
        rows.add(committed(key));
      }
    }
    return rows;
  }

  private @Nullable StoredRow committed(byte[] key) {
    type.recordRead(key);
    int number = type.view.find(key);
    Delta.State state = number < 0 ? null : type.state(number);
    int rank = type.rank(number);
    if (state != null) {
      return state.value == null ? null : decode(key, state.value);
    } else if (rank < 0) {
      return null;
    }
    @Nullable ImageColumn[] all = type.section.data().columns();
    @Nullable Object[] values = new Object[all.length];
    for (int position = 0; position < all.length; position++) {
      values[position] = Objects.requireNonNull(all[position]).value(rank);
    }
    return row(key, rank, values);
  }
}
