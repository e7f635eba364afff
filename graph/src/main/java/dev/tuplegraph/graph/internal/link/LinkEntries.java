package dev.tuplegraph.graph.internal.link;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.row.IndexKeys;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.write.IndexUpdates;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Brings all the entries of one relation from one version to the next. It checks no rule. */
public final class LinkEntries {
  private LinkEntries() {}

  /** Writes a new relation. */
  static void insert(Txn txn, StoredLink link) {
    link.type().def().checkWritable();
    put(txn, link.ownEntries());
    put(txn, link.inverseEntries());
    for (IndexKeys index : link.type().rowType().indexes()) {
      put(txn, index.entries(link.indexValues(), link.nodeKey()));
    }
  }

  /** Removes a relation, which needs its values only if its type has an index. */
  public static void erase(Txn txn, StoredLink link) {
    link.type().def().checkWritable();
    if (link.type().def().everHadColumns()) {
      txn.data().delete(link.type().recordKey(link.id()));
    }
    erasePlayers(txn, link);
    if (!link.type().def().indexes().isEmpty()) {
      reindex(txn, link, null);
    }
  }

  /** Replaces a relation by another with its id. The inverse entries stay if the players do. */
  public static void replace(Txn txn, StoredLink old, StoredLink next) {
    next.type().def().checkWritable();
    if (old.players().equals(next.players())) {
      if (next.type().hasColumns()) {
        put(txn, next.ownEntries().subList(0, 1));
      }
    } else {
      erasePlayers(txn, old);
      put(txn, next.ownEntries());
      put(txn, next.inverseEntries());
    }
    reindex(txn, old, next.indexValues());
  }

  private static void erasePlayers(Txn txn, StoredLink link) {
    LinkType type = link.type();
    byte[] record = type.recordKey(link.id());
    for (RoleDef role : type.def().roles()) {
      txn.data().delete(type.roleKey(record, role));
      for (byte[] player : link.players().of(role)) {
        txn.data().delete(type.inverseKey(player, role, link.id()));
      }
    }
  }

  private static void reindex(Txn txn, StoredLink old, @Nullable Object @Nullable [] after) {
    RowType type = old.type().rowType();
    IndexUpdates.apply(
        txn,
        type,
        old.nodeKey(),
        old.indexValues(),
        after,
        (key, holder) -> {
          throw key.taken(Objects.requireNonNull(after), type.keys().ref(holder));
        });
  }

  private static void put(Txn txn, List<KeyValue> entries) {
    for (KeyValue entry : entries) {
      txn.data().put(entry.key(), entry.value());
    }
  }
}
