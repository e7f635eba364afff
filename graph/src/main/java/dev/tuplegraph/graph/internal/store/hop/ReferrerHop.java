package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.row.ReferrerKeys;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** From a row to the rows whose foreign key refers to it, by an index or by their primary key. */
final class ReferrerHop extends ReferenceHop {
  private final ReferrerKeys entries;
  private final byte[] targetPrefix;
  private final List<ColumnDef> order;

  ReferrerHop(RowTypes types, ForeignKeyDef key) {
    this(types, key, false);
  }

  ReferrerHop(RowTypes types, ForeignKeyDef key, boolean inAnyOrder) {
    super(types, key, new Stretch(key, null, null));
    IndexDef index = key.index();
    order =
        index == null || inAnyOrder
            ? List.of()
            : index.columns().subList(key.columns().size(), index.columns().size());
    entries = new ReferrerKeys(types, key);
    targetPrefix = types.references().prefix(key);
  }

  @Override
  public List<TypeDef> targets() {
    return List.of(key.source());
  }

  @Override
  public Hop reversed() {
    return new ForeignKeyHop(types, key);
  }

  @Override
  public Edges edges(GraphView view) {
    IndexDef index = key.index();
    if (index != null && !index.ready()) {
      throw new SchemaException(
          "The "
              + key
              + " cannot be crossed backwards until "
              + index
              + " is built; finish the migration");
    }
    Edges stored = view.stored(this);
    Edges edges =
        view.visible(
            key.targetIndex() == null ? stored : UniqueKeyEdges.fromTargets(view, key, stored),
            targets());
    TypeDef listed = index == null ? key.source().root() : index.owner();
    return listed.equals(key.source()) ? edges : view.ofType(key.source()).on(edges);
  }

  @Override
  public byte @Nullable [] entryKey(byte[] prefix, byte[] holder) {
    IndexDef index = key.index();
    if (index == null) {
      return holder;
    }
    return index.unique() || index.parts().size() > key.columns().size()
        ? null
        : Layout.indexEntry(
            new KeyWriter(prefix), holder, types.get(key.source()).keys().prefix().length);
  }

  @Override
  public List<ColumnDef> order() {
    return order;
  }

  @Override
  public byte @Nullable [] prefix(byte[] node) {
    return Bytes.startsWithParts(node, targetPrefix) ? entries.prefixFor(node) : null;
  }

  @Override
  public void decode(Input in, ListBuilder out) {
    for (KeyValue entry : in.entries()) {
      out.add(in.numbers().number(entries.rowKey(entry)), 0);
    }
  }
}
