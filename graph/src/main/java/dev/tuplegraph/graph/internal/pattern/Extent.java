package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.graph.internal.link.LinkScan;
import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.graph.internal.link.LinkTypes;
import dev.tuplegraph.graph.internal.link.StoredLink;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.row.RowTypes;
import dev.tuplegraph.schema.internal.select.Iterators;
import java.util.Iterator;

/** All the nodes of one type. */
public final class Extent {
  private Extent() {}

  /**
   * Their keys, lazily and in key order, soft-deleted and expired ones included. Only the first
   * {@code most} nodes of the type's hierarchy are looked at.
   */
  public static Iterator<byte[]> stored(GraphView view, TypeDef type, long most) {
    if (type instanceof RelationDef relation) {
      LinkType links = LinkTypes.of(view.catalog()).get(relation);
      Iterator<StoredLink> all = LinkScan.of(view.txn(), links, links.range());
      return Iterators.map(Iterators.slice(all, 0, most), StoredLink::nodeKey);
    }
    RowTypes types = view.rows().types();
    RowType rows = types.get(type);
    Iterator<KeyValue> entries =
        Iterators.slice(view.txn().iterate(rows.keys().range(), false), 0, most);
    if (!type.equals(type.root())) {
      entries =
          Iterators.filter(
              entries,
              row -> {
                view.check();
                return types.decode(rows, row.key(), row.value()).table().isA(type);
              });
    }
    return Iterators.map(entries, KeyValue::key);
  }
}
