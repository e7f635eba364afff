package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.sort.SortCursor;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.layout.Layout;

/**
 * Passes the inverse entries that need no further check, without parsing them: their player is a
 * row of the load that is not refused. Staging has checked that the role accepts the row's table,
 * which settles it unless that table has subtypes.
 */
final class LoadedPlayers {
  private static final int PLAYER_AT = Layout.prefix(Layout.EDGES_BY_PLAYER).length;

  /** After a zero byte, this means that the key part goes on. */
  private static final byte ESCAPE = (byte) 0xff;

  private final Staging staging;
  private final SortCursor rows;
  private int tableLength;
  private boolean hasSubtypes;

  LoadedPlayers(Staging staging) {
    this.staging = staging;
    this.rows = staging.rows.cursor();
    noteTable();
  }

  /** Advances to an entry that needs a check, and returns whether there is one. */
  boolean passSound(SortCursor inverse) {
    while (inverse.hasEntry() && isSound(inverse)) {
      // The byte after the player is shared too, so that a longer key is not taken for it.
      inverse.advanceBeyond(PLAYER_AT + rows.keyLength() + 1);
    }
    return inverse.hasEntry();
  }

  private boolean isSound(SortCursor inverse) {
    for (; rows.hasEntry(); nextRow()) {
      int order = compareRowWith(inverse);
      if (order >= 0) {
        return order == 0 && !hasSubtypes && !staging.rejections.has(rows.item());
      }
    }
    return false;
  }

  private int compareRowWith(SortCursor inverse) {
    byte[] row = rows.keyBytes();
    byte[] entry = inverse.keyBytes();
    int length = rows.keyLength();
    int room = inverse.keyLength() - PLAYER_AT;
    for (int i = 0; i < length && i < room; i++) {
      if (row[i] != entry[PLAYER_AT + i]) {
        return Byte.compareUnsigned(row[i], entry[PLAYER_AT + i]);
      }
    }
    return length >= room ? 1 : entry[PLAYER_AT + length] == ESCAPE ? -1 : 0;
  }

  private void nextRow() {
    rows.advance();
    if (rows.sharedLength() < tableLength) {
      noteTable();
    }
  }

  private void noteTable() {
    if (rows.hasEntry()) {
      RowType family = staging.types.ofKey(rows.key());
      tableLength = family.keys().prefix().length;
      hasSubtypes = family.def() instanceof TableDef table && !table.subtypes().isEmpty();
    }
  }
}
