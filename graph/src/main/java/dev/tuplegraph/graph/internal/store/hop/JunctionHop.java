package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.RewrittenEdges;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import java.util.function.Supplier;

/** Through the rows of a table with two foreign keys, each of which is one link. */
final class JunctionHop implements Hop {
  private final ReferrerHop toJunction;
  private final ForeignKeyHop onward;
  private final TableDef junction;
  private final Supplier<Hop> reversed;
  private final List<HopName> ends;

  JunctionHop(RowTypes types, TableDef junction, ForeignKeyDef near, ForeignKeyDef far) {
    this.toJunction = new ReferrerHop(types, near);
    this.onward = new ForeignKeyHop(types, far);
    this.junction = junction;
    this.ends =
        near.equals(far)
            ? List.of()
            : List.of(
                HopName.off(junction.name(), near.name()),
                HopName.off(junction.name(), far.name()));
    this.reversed = () -> new JunctionHop(types, junction, far, near);
  }

  @Override
  public List<TypeDef> targets() {
    return onward.targets();
  }

  @Override
  public TableDef crossed() {
    return junction;
  }

  @Override
  public boolean passesThrough() {
    return true;
  }

  @Override
  public Hop reversed() {
    return reversed.get();
  }

  @Override
  public Edges edges(GraphView view) {
    Edges rows = toJunction.edges(view);
    if (!toJunction.targets().contains(junction)) {
      rows = view.ofType(junction).on(rows);
    }
    Edges far = onward.edges(view);
    return RewrittenEdges.through(rows, entries -> far.firstOfEach(entries.nodes()));
  }

  @Override
  public List<HopName> ends() {
    return ends;
  }
}
