package dev.tuplegraph.graph.internal.store.row;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A quicker way than their keys to the rows of tables that are too large for the cache.
 * Thread-safe.
 */
public interface RowCopies {
  /** There are never any. */
  RowCopies NONE =
      new RowCopies() {
        @Override
        public @Nullable List<@Nullable StoredRow> read(Txn txn, RowType type, List<byte[]> keys) {
          return null;
        }

        @Override
        public void readByKey(TypeDef root, long keys) {}
      };

  /**
   * The row at each key of one hierarchy, even if it is hidden, and null where there is none.
   * Returns null if they have to be read by their keys.
   */
  @Nullable List<@Nullable StoredRow> read(Txn txn, RowType type, List<byte[]> keys);

  /** Hears that some rows had to be read from the engine. */
  void readByKey(TypeDef root, long keys);
}
