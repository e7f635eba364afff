package dev.tuplegraph.graph.internal.view;

import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.LinkTypes;
import dev.tuplegraph.graph.internal.link.StoredLink;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.row.RowReader;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.row.StoredRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whether nodes exist and may be seen. The cache holds hidden nodes too, since time hides them. */
public final class Liveness {
  private Liveness() {}

  /**
   * Whether a stored node of this type can be expired or soft-deleted, or need an expired player.
   */
  public static boolean canHide(Catalog catalog, TypeDef type) {
    return type instanceof TableDef table
        ? table.mayExpire() || table.softDeletes()
        : LinkTypes.of(catalog).get((RelationDef) type).mayExpire();
  }

  /** Which of these nodes, of any types, an ordinary read finds. */
  public static boolean[] of(RowReader rows, List<byte[]> keys) {
    RowType[] types = Items.typesOf(rows, keys);
    Map<RowType, List<Integer>> places = new HashMap<>();
    for (int i = 0; i < types.length; i++) {
      places.computeIfAbsent(types[i], type -> new ArrayList<>()).add(i);
    }
    boolean[] live = new boolean[types.length];
    places.forEach(
        (type, at) -> {
          boolean[] found = ofType(rows, type, at.stream().map(keys::get).toList());
          for (int i = 0; i < found.length; i++) {
            live[at.get(i)] = found[i];
          }
        });
    return live;
  }

  /** Which of these relations exist and have the players that they need. */
  public static boolean[] ofRelations(RowReader rows, RelationDef relation, long[] ids) {
    boolean[] live = new boolean[ids.length];
    LinkReader reader = new LinkReader(rows);
    List<@Nullable StoredLink> stored = reader.read(reader.type(relation), ids, false);
    Iterator<@Nullable StoredLink> visible = reader.visible(LinkReader.present(stored)).iterator();
    for (int i = 0; i < live.length; i++) {
      live[i] = stored.get(i) != null && visible.next() != null;
    }
    return live;
  }

  private static boolean[] ofType(RowReader rows, RowType type, List<byte[]> keys) {
    if (type.def() instanceof RelationDef relation) {
      long[] ids = keys.stream().mapToLong(key -> Items.relationId(type, key)).toArray();
      return ofRelations(rows, relation, ids);
    }
    List<@Nullable StoredRow> stored = rows.storedMany(keys);
    boolean[] live = new boolean[keys.size()];
    for (int i = 0; i < live.length; i++) {
      live[i] = rows.shows(type.def(), stored.get(i));
    }
    return live;
  }
}
