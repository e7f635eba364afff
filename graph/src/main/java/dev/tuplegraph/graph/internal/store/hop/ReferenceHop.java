package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.graph.internal.store.adjacency.ListLayout;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Either way across a foreign key, which has no relation or junction row between its ends. */
abstract sealed class ReferenceHop implements Hop, ListLayout permits ForeignKeyHop, ReferrerHop {
  final RowTypes types;
  final ForeignKeyDef key;
  private final List<Stretch> stretches;

  /** The image has no lists for a foreign key to a unique key. */
  ReferenceHop(RowTypes types, ForeignKeyDef key, Stretch stretch) {
    this.types = types;
    this.key = key;
    this.stretches = key.targetIndex() != null ? List.of() : List.of(stretch);
  }

  @Override
  public final @Nullable TypeDef crossed() {
    return null;
  }

  @Override
  public final boolean passesThrough() {
    return false;
  }

  @Override
  public final TypeDef holder() {
    return key.source().root();
  }

  @Override
  public final List<Stretch> stretches() {
    return stretches;
  }
}
