package dev.tuplegraph.graph.internal.hop;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.adjacency.Region;
import dev.tuplegraph.graph.internal.adjacency.Scan;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.NodeSieve;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import dev.tuplegraph.schema.internal.row.IndexKeys;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.row.RowTypes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** From a row to the rows whose foreign key refers to it, by an index or by their primary key. */
final class ReferrerHop implements Hop, Scan {
  private final RowTypes types;
  private final ForeignKeyDef key;
  private final @Nullable IndexKeys index;
  private final byte[] entryPrefix;
  private final byte[] targetPrefix;
  private final String identity;

  ReferrerHop(RowTypes types, ForeignKeyDef key) {
    this.types = types;
    this.key = key;
    RowType source = types.get(key.source());
    IndexDef def = key.index();
    index = def == null ? null : source.index(def);
    entryPrefix = index == null ? source.keys().prefix() : index.prefix();
    targetPrefix = types.get(key.target()).keys().prefix();
    identity = "referrers " + types.catalog().version() + " " + key;
  }

  @Override
  public List<TypeDef> targets() {
    return List.of(key.source());
  }

  @Override
  public @Nullable TypeDef crossed() {
    return null;
  }

  @Override
  public boolean passesThrough() {
    return false;
  }

  @Override
  public Hop reversed() {
    return new ForeignKeyHop(types, key);
  }

  @Override
  public Edges edges(GraphView view) {
    if (index != null && !index.def().ready()) {
      throw new SchemaException(
          "The "
              + key
              + " cannot be crossed backwards until "
              + index.def()
              + " is built; finish the migration");
    }
    Edges edges = view.visible(view.stored(this), targets());
    TypeDef listed = index == null ? key.source().root() : index.def().owner();
    return listed.equals(key.source()) ? edges : NodeSieve.ofType(view, key.source()).on(edges);
  }

  @Override
  public String identity() {
    return identity;
  }

  @Override
  public Region region() {
    return new Region(new ByteKey(entryPrefix), 1 + key.columns().size());
  }

  @Override
  public byte @Nullable [] prefix(byte[] node) {
    return Bytes.startsWithParts(node, targetPrefix)
        ? Layout.indexEntry(new KeyWriter(entryPrefix), node, targetPrefix.length)
        : null;
  }

  @Override
  public void decode(Input in, ListBuilder out) {
    for (KeyValue entry : in.entries()) {
      byte[] row = index == null ? entry.key() : index.nodeKey(entry.key(), entry.value());
      out.add(in.numbers().number(row), 0);
    }
  }
}
