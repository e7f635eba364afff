package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.link.LinkScan;
import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.graph.internal.link.LinkTypes;
import dev.tuplegraph.graph.internal.link.StoredLink;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.row.RowTypes;
import dev.tuplegraph.schema.internal.select.Iterators;
import java.util.Iterator;

/** All the nodes of one type. */
public final class Extent {
  private Extent() {}

  /** Their keys, lazily and in key order, soft-deleted and expired ones included. */
  public static Iterator<byte[]> stored(Txn txn, Catalog catalog, TypeDef type) {
    if (type instanceof RelationDef relation) {
      LinkType links = LinkTypes.of(catalog).get(relation);
      return Iterators.map(LinkScan.of(txn, links, links.range()), StoredLink::nodeKey);
    }
    RowTypes types = RowTypes.of(catalog);
    RowType rows = types.get(type);
    Iterator<KeyValue> entries = txn.iterate(rows.keys().range(), false);
    if (!type.equals(type.root())) {
      entries =
          Iterators.filter(
              entries, row -> types.decode(rows, row.key(), row.value()).table().isA(type));
    }
    return Iterators.map(entries, KeyValue::key);
  }
}
