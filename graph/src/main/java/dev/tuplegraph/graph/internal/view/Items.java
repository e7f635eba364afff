package dev.tuplegraph.graph.internal.view;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.graph.internal.link.LinkTypes;
import dev.tuplegraph.graph.internal.link.RoleEntries;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import dev.tuplegraph.schema.internal.row.RowReader;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.row.StoredRow;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads nodes of any types by key, through the store's cache of values. */
public final class Items {

  private Items() {}

  /**
   * The items in the order of their keys, with null for a row that is absent or hidden. A relation
   * is taken to exist, because only a hop or a checked start can have led to it.
   */
  public static List<@Nullable Item> read(RowReader rows, List<byte[]> keys) {
    RowType[] types = typesOf(rows, keys);
    List<byte[]> rowKeys = new ArrayList<>();
    List<byte[]> recordKeys = new ArrayList<>();
    for (int i = 0; i < types.length; i++) {
      TypeDef def = types[i].def();
      if (def instanceof TableDef) {
        rowKeys.add(keys.get(i));
      } else if (!def.columns().isEmpty()) {
        recordKeys.add(Layout.relation(def.storedName(), relationId(types[i], keys.get(i))));
      }
    }
    Iterator<@Nullable StoredRow> stored = rows.storedMany(rowKeys).iterator();
    Iterator<byte @Nullable []> records = RowReader.raw(rows.txn(), recordKeys).iterator();
    List<@Nullable Item> items = new ArrayList<>(types.length);
    for (int i = 0; i < types.length; i++) {
      if (types[i].def() instanceof TableDef) {
        StoredRow row = stored.next();
        boolean live = row != null && row.isLive(rows.txn());
        items.add(row != null && live ? new Item(row.key(), row.type(), row.values()) : null);
      } else {
        byte[] record = types[i].def().columns().isEmpty() ? null : records.next();
        LinkType type = LinkTypes.of(rows.catalog()).get((RelationDef) types[i].def());
        items.add(new Item(keys.get(i), types[i], LinkReader.values(type, record)));
      }
    }
    return items;
  }

  /** The stored players of one role in each of some relations. */
  static List<List<byte[]>> players(Txn txn, RoleDef role, long[] ids) {
    List<byte[]> keys = new ArrayList<>(ids.length);
    for (long id : ids) {
      keys.add(Layout.role(role.relation().storedName(), id, role.storedName()));
    }
    List<List<byte[]>> players = new ArrayList<>(ids.length);
    RowReader.raw(txn, keys).forEach(value -> players.add(RoleEntries.decode(value)));
    return players;
  }

  static long relationId(RowType relation, byte[] key) {
    return new KeyReader(key, relation.keys().prefix().length).nextLong();
  }

  /** The root table or the relation of each key. */
  static RowType[] typesOf(RowReader rows, List<byte[]> keys) {
    RowType[] types = new RowType[keys.size()];
    for (int i = 0; i < types.length; i++) {
      boolean same = i > 0 && Bytes.startsWithParts(keys.get(i), types[i - 1].keys().prefix());
      types[i] = same ? types[i - 1] : rows.types().ofKey(keys.get(i));
    }
    return types;
  }
}
