package dev.tuplegraph.schema.internal.write;

import dev.tuplegraph.schema.internal.row.StoredRow;
import java.util.List;

/** Lets a layer above remove what depends on rows, in the same commit. Must be thread-safe. */
@FunctionalInterface
public interface DeleteHook {
  /**
   * Called with rows that have just gone for good, by delete, cascade or expiry; not on a soft
   * delete. It may throw to refuse, now or from {@link Removal#atEnd}.
   */
  void rowsDeleted(Removal removal, List<StoredRow> rows);
}
