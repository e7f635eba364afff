package dev.tuplegraph.ignite.internal.tree;

import dev.tuplegraph.core.CorruptionException;
import dev.tuplegraph.core.internal.key.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a leaf holds for a value. A small value is there itself, followed by a zero byte. A large
 * one has a row of its own that never changes, and the cell has its id, its length and a one byte.
 * Either way a cell changes with every write of its key.
 */
final class Cells {
  private static final int LARGEST_INLINE = 2048;
  private static final byte INLINE = 0;
  private static final byte APART = 1;

  private final Rows rows;

  Cells(Rows rows) {
    this.rows = rows;
  }

  /** Makes the cell for {@code value}, with {@code stamp} in place of its first bytes. */
  byte[] store(byte[] value, byte[] stamp) {
    boolean inline = value.length <= LARGEST_INLINE;
    byte[] stamped = inline ? Bytes.append(value, INLINE) : value.clone();
    System.arraycopy(stamp, 0, stamped, 0, stamp.length);
    if (inline) {
      return stamped;
    }
    UUID id = UUID.randomUUID();
    rows.put(id, stamped);
    ByteBuffer cell = ByteBuffer.allocate(NodeCodec.ID_BYTES + Integer.BYTES + 1);
    return NodeCodec.writeId(cell, id).putInt(value.length).put(APART).array();
  }

  /** Frees what a cell that is no longer in the tree refers to. */
  void discard(byte[] cell) {
    if (isApart(cell)) {
      rows.delete(rowId(cell));
    }
  }

  /** The value of each cell, and null for null. */
  List<byte @Nullable []> values(List<byte @Nullable []> cells) {
    Set<UUID> apart = new HashSet<>();
    for (byte[] cell : cells) {
      if (cell != null && isApart(cell)) {
        apart.add(rowId(cell));
      }
    }
    Map<UUID, byte[]> large = rows.get(apart);
    List<byte @Nullable []> values = new ArrayList<>(cells.size());
    for (byte[] cell : cells) {
      values.add(cell == null ? null : value(cell, large));
    }
    return values;
  }

  static int valueLength(byte[] cell) {
    return isApart(cell) ? ByteBuffer.wrap(cell).getInt(NodeCodec.ID_BYTES) : cell.length - 1;
  }

  private static byte[] value(byte[] cell, Map<UUID, byte[]> large) {
    byte[] value = isApart(cell) ? large.get(rowId(cell)) : Arrays.copyOf(cell, cell.length - 1);
    if (value == null) {
      throw new CorruptionException("Row " + rowId(cell) + " is missing; restore an export");
    }
    return value;
  }

  private static boolean isApart(byte[] cell) {
    return cell[cell.length - 1] == APART;
  }

  private static UUID rowId(byte[] cell) {
    return NodeCodec.readId(ByteBuffer.wrap(cell));
  }
}
