package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** From a row to the row that its foreign key refers to. */
final class ForeignKeyHop extends ReferenceHop {
  private final RowType source;

  ForeignKeyHop(RowTypes types, ForeignKeyDef key) {
    super(types, key, new Stretch(null, key, null));
    source = types.get(key.source());
  }

  @Override
  public List<TypeDef> targets() {
    return List.of(key.target());
  }

  @Override
  public Hop reversed() {
    return new ReferrerHop(types, key);
  }

  @Override
  public Edges edges(GraphView view) {
    Edges stored = view.stored(this);
    return view.visible(
        key.targetIndex() == null ? stored : UniqueKeyEdges.toTargets(view, stored), targets());
  }

  @Override
  public boolean isOneKey() {
    return true;
  }

  @Override
  public byte @Nullable [] prefix(byte[] node) {
    return Bytes.startsWithParts(node, source.keys().prefix()) ? node : null;
  }

  @Override
  public void decode(Input in, ListBuilder out) {
    for (KeyValue entry : in.entries()) {
      StoredRow row = types.decode(source, entry.key(), entry.value());
      byte[] referred = row.table().isA(key.source()) ? types.referredTo(key, row.values()) : null;
      if (referred != null) {
        out.add(in.numbers().number(referred), 0);
      }
    }
  }
}
