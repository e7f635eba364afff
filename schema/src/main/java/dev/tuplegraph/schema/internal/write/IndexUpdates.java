package dev.tuplegraph.schema.internal.write;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.internal.row.IndexKeys;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.row.UniqueKeys;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Brings the index entries of one node, a row or a relation, from one version to the next. */
public final class IndexUpdates {
  /** Decides what happens when another node holds a unique value. */
  @FunctionalInterface
  public interface Clash {
    /** Throws to refuse the write. If it returns, the value passes to the node being written. */
    void taken(UniqueKeys key, byte[] holder);
  }

  private IndexUpdates() {}

  /**
   * Writes the difference between the entries of two versions, in finished and unfinished indexes.
   *
   * @param before null for a new node
   * @param after null for a node that goes
   */
  public static void apply(
      Txn txn,
      RowType type,
      byte[] nodeKey,
      @Nullable Object @Nullable [] before,
      @Nullable Object @Nullable [] after,
      Clash clash) {
    apply(txn, null, type, nodeKey, before, after, clash);
  }

  /** The same, with unique entries that may have been read ahead. */
  static void apply(
      Txn txn,
      @Nullable Probes probes,
      RowType type,
      byte[] nodeKey,
      @Nullable Object @Nullable [] before,
      @Nullable Object @Nullable [] after,
      Clash clash) {
    for (IndexKeys index : type.indexes()) {
      if (before != null && after != null && index.same(before, after)) {
        continue;
      }
      if (before != null) {
        for (KeyValue entry : index.entries(before, nodeKey)) {
          // A unique value may have passed on from an expired row, or an index build may have
          // given it to a duplicate.
          if (otherHolder(txn, probes, index, entry, nodeKey) == null) {
            txn.data().delete(entry.key());
          }
        }
      }
      if (after != null) {
        for (KeyValue entry : index.entries(after, nodeKey)) {
          byte[] holder = otherHolder(txn, probes, index, entry, nodeKey);
          if (holder != null) {
            clash.taken((UniqueKeys) index, holder);
          }
          txn.data().put(entry.key(), entry.value());
        }
      }
    }
  }

  private static byte @Nullable [] otherHolder(
      Txn txn, @Nullable Probes probes, IndexKeys index, KeyValue entry, byte[] nodeKey) {
    if (!IndexKeys.isExclusive(entry.value())) {
      return null;
    }
    byte[] stored = probes == null ? txn.get(entry.key()) : probes.get(entry.key());
    byte[] holder = stored == null ? null : index.nodeKey(entry.key(), stored);
    return Arrays.equals(holder, nodeKey) ? null : holder;
  }
}
